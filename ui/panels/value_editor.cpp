#include "panels/value_editor.h"

#include <QKeyEvent>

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

class ValueField : public QLineEdit {
protected:
    bool event(QEvent* event) override {
        if (event->type() == QEvent::ShortcutOverride && !isModified()) {
            const auto* key = static_cast<QKeyEvent*>(event);
            if (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo) ||
                key->keyCombination() == (Qt::CTRL | Qt::Key_E))
                return false;
        }
        return QLineEdit::event(event);
    }
};

} // namespace

void ValueEditor::adopt(ValueEditor* inner) {
    connect(inner, &ValueEditor::dragStarted, this, &ValueEditor::dragStarted);
    connect(inner, &ValueEditor::dragFinished, this, &ValueEditor::dragFinished);
}

QLineEdit* valueField() {
    return new ValueField;
}

void ignoreWheelUnlessFocused(QWidget* control) {
    control->setFocusPolicy(Qt::StrongFocus);
    control->installEventFilter(new WheelGuard(control));
}

} // namespace lb
