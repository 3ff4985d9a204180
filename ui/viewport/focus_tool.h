#pragma once

#include "viewport/mouse_tool.h"

#include <QAbstractButton>
#include <QPointer>

namespace lb {

/// While its button is down, the next click focuses the lens on what it hits.
class FocusTool : public MouseTool {
public:
    FocusTool(Document& document, ViewportInput& input, QAbstractButton& button)
        : MouseTool(document, input), m_button(&button) {}

    bool begin(const Pointer& pointer) override;
    std::optional<Hover> hover(const Pointer& pointer) override;

private:
    QPointer<QAbstractButton> m_button;
};

} // namespace lb
