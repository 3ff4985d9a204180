#pragma once

#include "editors/length_unit.h"
#include "scene/parameter.h"

#include <QLineEdit>
#include <QWidget>

namespace lb {

/// Shows one value and reports what the user makes of it. It changes nothing itself.
class ValueEditor : public QWidget {
    Q_OBJECT
public:
    virtual void display(const Value& value) = 0;
    /// Says that the values which it stands for differ, until the next display(). An edit starts from `first`.
    virtual void displayMixed(const Value& first) = 0;
    /// For the next display(), if its value is a length.
    virtual void setLengthUnit(const std::optional<LengthUnit>& /*unit*/) {}
    /// A compact editor shows its rarer controls only once it is in use.
    virtual void setCompact(bool /*compact*/) {}

Q_SIGNALS:
    void edited(const lb::Value& value);
    /// The edits between these two belong together.
    void dragStarted();
    void dragFinished();
    /// Takes back the edits since dragStarted().
    void dragAbandoned();

protected:
    /// Passes on the drags of an editor inside this one.
    void adopt(ValueEditor* inner);
};

constexpr const char* mixedText = "Mixed";

/// A field that leaves Undo and Export to the window while nothing is being typed into it.
QLineEdit* valueField();

/// Whether the event asks a text field to keep Undo or Redo for itself.
bool claimsUndo(const QEvent* event);

/// Has what is being typed into a field or an editor take effect, as a command expects.
void finishTyping();

/// Has the panel around a widget that was just shown scroll to it.
void scrollIntoView(QWidget* widget);

/// Keeps a wheel that scrolls a panel from changing the controls that pass under it.
void ignoreWheelUnlessFocused(QWidget* control);

} // namespace lb
