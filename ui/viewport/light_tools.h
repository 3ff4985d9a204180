#pragma once

#include "viewport/light_handles.h"
#include "viewport/mouse_tool.h"

namespace lb {

/// Drags a light, or one of its grips.
class LightHandleTool : public MouseTool {
public:
    using MouseTool::MouseTool;
    bool begin(const Pointer& pointer) override;
    void drag(const Pointer& pointer, QPointF offset) override;
    std::optional<Hover> hover(const Pointer& pointer) override;
    void paint(QPainter& painter) const override;

private:
    Scene m_before;
    Handle m_handle;
};

/// Places the selected light by a point of an object, with Ctrl or while the document is placing.
class PlaceLightTool : public MouseTool {
public:
    using MouseTool::MouseTool;
    bool begin(const Pointer& pointer) override;
    void drag(const Pointer& pointer, QPointF offset) override;
    std::optional<Hover> hover(const Pointer& pointer) override;

private:
    bool isWanted(const Pointer& pointer) const;
};

/// Turns the environment, with Shift and the right button.
class EnvironmentTool : public MouseTool {
public:
    using MouseTool::MouseTool;
    bool begin(const Pointer& pointer) override;
    void drag(const Pointer& pointer, QPointF offset) override;

private:
    double m_before = 0;
};

} // namespace lb
