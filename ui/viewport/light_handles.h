#pragma once

#include "stage/stage.h"

#include <QPainter>

namespace lb {

struct Handle {
    int light = 0;
    bool isAim = false; ///< The far end of a spot's axis, not the light itself.
};

/// Where the lights show in the viewport, and what dragging them does.
class LightHandles {
public:
    LightHandles(const Scene& scene, const Sphere& subject, QSize viewport, int selected)
        : m_scene(scene), m_subject(subject), m_size(viewport.width(), viewport.height()), m_selected(selected) {}

    /// A handle outside the view is kept at its edge, so that every light can be reached.
    QPointF placeOf(Handle handle) const;
    std::optional<Handle> handleAt(QPointF point) const;
    /// The handle's light after a drag by `offset` pixels.
    Light dragged(Handle handle, QPointF offset) const;
    void paint(QPainter& painter) const;
    /// All that paint() may touch.
    QRegion extent() const;

private:
    const Light& lightOf(Handle handle) const { return m_scene.lights[size_t(handle.light)]; }
    Vec3 pointOf(Handle handle) const;
    void drawLine(QPainter& painter, Vec3 from, Vec3 to) const;
    void drawCone(QPainter& painter, int index, double angle, bool withSides) const;
    void drawShape(QPainter& painter, int index, const QColor& line) const;
    void drawLight(QPainter& painter, int index) const;

    const Scene& m_scene;
    Sphere m_subject;
    Vec2 m_size;
    int m_selected;
};

} // namespace lb
