#pragma once

#include "viewport/mouse_tool.h"

namespace lb {

/// Drags the line between the strips of a comparison.
class WipeTool : public MouseTool {
public:
    using MouseTool::MouseTool;
    bool begin(const Pointer& pointer) override;
    void drag(const Pointer& pointer, QPointF offset) override;
    std::optional<Hover> hover(const Pointer& pointer) override;

private:
    bool isOnLine(QPointF point) const;

    double m_before = 0;
};

/// Moves the probe while that is on.
class ProbeTool : public MouseTool {
public:
    using MouseTool::MouseTool;
    bool begin(const Pointer& pointer) override;
    void drag(const Pointer& pointer, QPointF offset) override;
};

} // namespace lb
