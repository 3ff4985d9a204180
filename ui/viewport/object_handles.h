#pragma once

#include "scene/camera.h"
#include "scene/scene_object.h"

#include <QPainter>

namespace lb {

enum class Transform { Move, Turn, Scale };

/// Where the handles that move, turn or scale an object show in the viewport, and what dragging them does.
/// They are numbered by their axis, and the one in the middle slides the object or scales it evenly.
class ObjectHandles {
public:
    static constexpr int middle = 3;

    /// `unit` is a length that is typical of the scene. Moves are rounded and snapped by it.
    ObjectHandles(const Camera& camera, QSize viewport, const SceneObject& object, Transform transform, double unit);

    /// A point where the handle can be taken.
    QPointF placeOf(int handle) const;
    std::optional<int> handleAt(QPointF point) const;
    /// The object after a drag. Nothing where the cursor has left the plane that the handle moves in.
    std::optional<SceneObject> dragged(int handle, QPointF from, QPointF to, bool snaps) const;
    void paint(QPainter& painter, std::optional<int> lit) const;
    /// All that paint() may touch.
    QRect extent() const;

private:
    QPointF onScreen(Vec3 point) const;
    Vec3 axisOf(int handle) const;
    Vec3 onRing(int handle, double radians) const;
    /// Empty for an axis that points at the camera.
    QPolygonF lineOf(int handle) const;
    std::optional<Vec3> onPlane(QPointF point, Vec3 normal) const;
    std::optional<Vec3> moveBy(int handle, QPointF from, QPointF to) const;
    std::optional<double> turnBy(int handle, QPointF from, QPointF to) const;
    Vec3 scaleBy(int handle, QPointF offset) const;

    Camera m_camera;
    Vec2 m_size;
    SceneObject m_object;
    Transform m_transform;
    double m_unit;
    Vec3 m_sight;    ///< From the camera to the object.
    double m_length; ///< Of an axis, in the world. It is 0 behind the camera.
};

} // namespace lb
