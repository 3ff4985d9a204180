#pragma once

#include "editors/value_editor.h"

#include <QButtonGroup>
#include <QCheckBox>
#include <QComboBox>

namespace lb {

class FlagEditor : public ValueEditor {
    Q_OBJECT
public:
    explicit FlagEditor(const Parameter& parameter);
    void display(const Value& value) override;
    void displayMixed(const Value& first) override;

private:
    QCheckBox* m_box;
};

/// Buttons in a row where the choices are few and short, otherwise a drop-down list.
class ChoiceEditor : public ValueEditor {
    Q_OBJECT
public:
    ChoiceEditor(const Parameter& parameter, bool hasWholeWidth);
    void display(const Value& value) override;
    void displayMixed(const Value& first) override;

private:
    std::vector<Choice> m_choices;
    QButtonGroup m_buttons;
    QComboBox* m_list = nullptr;
};

/// A drop-down list that lets its panel be narrow, whatever its items.
QComboBox* narrowComboBox(const QString& name);

} // namespace lb
