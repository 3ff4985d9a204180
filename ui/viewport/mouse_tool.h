#pragma once

#include "document/document.h"

#include <QCursor>
#include <QPainter>

namespace lb {

class ViewportInput;

struct Pointer {
    QPointF place;
    Qt::MouseButton button = Qt::NoButton; ///< The one that began the drag.
    Qt::KeyboardModifiers keys;

    bool holds(Qt::KeyboardModifier key) const { return keys.testFlag(key); }
    /// Shift turns the left button into one that pans.
    bool isPlainLeft() const { return button == Qt::LeftButton && !holds(Qt::ShiftModifier); }
};

/// One thing that the mouse does in the viewport. A press goes to the tools in turn, until one takes it. All that this
/// one edits until the release is one step of undo.
class MouseTool {
public:
    struct Hover {
        Qt::CursorShape cursor;
        QString tip;
    };

    MouseTool(Document& document, ViewportInput& input) : m_document(document), m_input(input) {}
    virtual ~MouseTool() = default;
    Q_DISABLE_COPY_MOVE(MouseTool)

    /// Whether it takes the press.
    virtual bool begin(const Pointer& pointer) = 0;
    /// Once the mouse has moved further than it does in a click. `offset` is from the press.
    virtual void drag(const Pointer& /*pointer*/, QPointF /*offset*/) {}
    /// A release that came without a drag.
    virtual void click(const Pointer& /*pointer*/) {}
    /// Nothing where a press of the left button would not be its own.
    virtual std::optional<Hover> hover(const Pointer& /*pointer*/) { return std::nullopt; }
    virtual void paint(QPainter& /*painter*/) const {}

protected:
    Document& document() const { return m_document; }
    ViewportInput& input() const { return m_input; }

private:
    Document& m_document;
    ViewportInput& m_input;
};

} // namespace lb
