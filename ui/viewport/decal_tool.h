#pragma once

#include "viewport/mouse_tool.h"

#include <QPolygonF>

namespace lb {

/// Draws the frame of the selected decal, and takes the drags that move, size and turn it.
class DecalTool : public QObject, public MouseTool {
    Q_OBJECT

public:
    /// Where the handles are in the viewport.
    struct Handles {
        QPolygonF corners;
        QPointF middle;
        QPointF top;  ///< The middle of the upper side,
        QPointF knob; ///< and the handle on it that turns the decal.
        bool isMirrored = false;
    };

    DecalTool(Document& document, ViewportInput& input);

    /// Nothing while none are shown.
    std::optional<Handles> handles() const;

    bool begin(const Pointer& pointer) override;
    void drag(const Pointer& pointer, QPointF offset) override;
    std::optional<Hover> hover(const Pointer& pointer) override;
    void paint(QPainter& painter) const override;

private:
    enum class Grip { Move, Size, Turn };
    struct Drag {
        Grip grip;
        Handles handles;
        QPointF start;
        Decal before;
    };

    std::optional<Grip> gripAt(QPointF point) const;
    std::optional<Decal> dragged(const Drag& held, const Pointer& pointer) const;

    std::optional<Drag> m_drag;
    QRect m_drawn;
};

} // namespace lb
