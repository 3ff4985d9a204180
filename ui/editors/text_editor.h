#pragma once

#include "editors/value_editor.h"

namespace lb {

/// A line of text, or a list of names or folders with semicolons between them.
class TextEditor : public ValueEditor {
    Q_OBJECT
public:
    explicit TextEditor(const Parameter& parameter);
    void display(const Value& value) override;
    void displayMixed(const Value& first) override { display(first); }

private:
    QLineEdit* m_field;
};

} // namespace lb
