#pragma once

#include "viewport/mouse_tool.h"

namespace lb {

constexpr double degreesPerPixel = 0.4;

/// Orbits the target, or close up, the point that was pressed. A click selects.
class OrbitTool : public MouseTool {
public:
    using MouseTool::MouseTool;
    bool begin(const Pointer& pointer) override;
    void drag(const Pointer& pointer, QPointF offset) override;
    void click(const Pointer& pointer) override;

private:
    Camera m_before;
    Vec3 m_pivot{0};
    bool m_isIndoors = false;
};

/// A click of the right button asks for the menu.
class PanTool : public MouseTool {
public:
    using MouseTool::MouseTool;
    bool begin(const Pointer& pointer) override;
    void drag(const Pointer& pointer, QPointF offset) override;
    void click(const Pointer& pointer) override;

private:
    Camera m_before;
    double m_speed = 1; ///< Close up, what was pressed stays under the mouse.
};

/// Zooms in toward what is seen at a point. Zooming out leaves the target where it is, except in a room.
void zoomAt(Document& document, const ViewportInput& input, std::optional<QPointF> point, double distanceFactor);

/// What an arrow key does with the camera. `way` is a unit step on the screen.
void steerCamera(Document& document, QPointF way, Qt::KeyboardModifiers keys);

} // namespace lb
