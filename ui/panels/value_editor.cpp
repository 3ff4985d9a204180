#include "panels/value_editor.h"

#include <QEvent>

namespace lb {
namespace {

class WheelGuard : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* control, QEvent* event) override {
        if (event->type() != QEvent::Wheel || static_cast<QWidget*>(control)->hasFocus())
            return false;
        event->ignore();
        return true;
    }
};

} // namespace

void ValueEditor::adopt(ValueEditor* inner) {
    connect(inner, &ValueEditor::dragStarted, this, &ValueEditor::dragStarted);
    connect(inner, &ValueEditor::dragFinished, this, &ValueEditor::dragFinished);
}

void ignoreWheelUnlessFocused(QWidget* control) {
    control->setFocusPolicy(Qt::StrongFocus);
    control->installEventFilter(new WheelGuard(control));
}

} // namespace lb
