#include "editors/value_editor.h"

#include <QApplication>
#include <QKeyEvent>
#include <QPointer>
#include <QScrollArea>
#include <QTimer>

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
        const bool isExport = event->type() == QEvent::ShortcutOverride &&
                              static_cast<QKeyEvent*>(event)->keyCombination() == QKeyCombination(Qt::CTRL, Qt::Key_E);
        if (isExport || (claimsUndo(event) && !isModified()))
            return false;
        return QLineEdit::event(event);
    }
};

} // namespace

void ValueEditor::adopt(ValueEditor* inner) {
    connect(inner, &ValueEditor::dragStarted, this, &ValueEditor::dragStarted);
    connect(inner, &ValueEditor::dragFinished, this, &ValueEditor::dragFinished);
    connect(inner, &ValueEditor::dragAbandoned, this, &ValueEditor::dragAbandoned);
}

QLineEdit* valueField() {
    return new ValueField;
}

bool claimsUndo(const QEvent* event) {
    const auto* key = event->type() == QEvent::ShortcutOverride ? static_cast<const QKeyEvent*>(event) : nullptr;
    return key && (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo));
}

void finishTyping() {
    const QPointer<QWidget> field = QApplication::focusWidget();
    if (!field || !field->testAttribute(Qt::WA_InputMethodEnabled))
        return;
    field->clearFocus();
    if (field && field->isVisible())
        field->setFocus();
    else if (field) // It was the editor of an item in a list.
        field->parentWidget()->setFocus();
}

void scrollIntoView(QWidget* widget) {
    QTimer::singleShot(0, widget, [widget] {
        for (QWidget* around = widget; around; around = around->parentWidget()) {
            QCoreApplication::sendPostedEvents(nullptr,
                                               QEvent::LayoutRequest); // Each makes room one level further out.
            if (auto* area = qobject_cast<QScrollArea*>(around))
                return area->ensureWidgetVisible(widget, 0, 8);
        }
    });
}

void ignoreWheelUnlessFocused(QWidget* control) {
    control->setFocusPolicy(Qt::StrongFocus);
    control->installEventFilter(new WheelGuard(control));
}

} // namespace lb
