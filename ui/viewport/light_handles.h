#pragma once

#include "stage/stage.h"

#include <QPainter>

namespace lb {

enum class LightGrip {
    Body,
    Aim, ///< The far end of its axis.
    Width,
    Height,
    Roll,
};

struct Handle {
    int light = 0;
    LightGrip grip = LightGrip::Body;
};

/// What dragging it does: as a step of undo, and as a tooltip.
QString actionOf(LightGrip grip);
QString tipOf(LightGrip grip);

/// Where the lights show in the viewport, and what dragging them does.
class LightHandles {
public:
    LightHandles(const Scene& scene, const Stage& stage, const Camera& camera, QSize viewport, int selected)
        : m_scene(scene), m_camera(camera), m_stage(stage), m_subject(stage.model().bounds),
          m_size(viewport.width(), viewport.height()), m_selected(selected) {}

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
    /// Those that the light has while it is selected, apart from its body.
    std::vector<Handle> gripsOf(int index) const;
    Vec3 pointOf(Handle handle) const;
    /// A point of the gobo, from −1 to 1 across and upward, where the rim of the cone is drawn.
    Vec3 onGobo(int index, Vec2 place) const;
    bool isInView(Vec3 point) const;
    /// Whether a grip for size or roll can be shown where it is. If not, it stands beside the light's badge.
    bool isInPlace(Handle handle) const;
    Light resized(Handle handle, QPointF offset) const;
    Light rolled(Handle handle, QPointF offset) const;
    Light swung(const Light& light, QPointF offset) const;
    void drawLine(QPainter& painter, Vec3 from, Vec3 to) const;
    void drawCone(QPainter& painter, int index, double angle, bool withSides) const;
    void drawGobo(QPainter& painter, int index) const;
    void drawPanel(QPainter& painter, int index) const;
    void drawProfile(QPainter& painter, int index) const;
    void drawGrips(QPainter& painter, int index) const;
    void drawShape(QPainter& painter, int index, const QColor& line) const;
    void drawLight(QPainter& painter, int index) const;

    const Scene& m_scene;
    Camera m_camera;
    const Stage& m_stage;
    Sphere m_subject;
    Vec2 m_size;
    int m_selected;
};

} // namespace lb
