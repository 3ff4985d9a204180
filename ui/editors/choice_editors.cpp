#include "editors/choice_editors.h"

#include "widgets/theme.h"

#include <QHBoxLayout>

namespace lb {

QComboBox* narrowComboBox(const QString& name) {
    auto* list = new QComboBox;
    list->setAccessibleName(name);
    list->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    list->setMinimumContentsLength(4);
    list->setMaxVisibleItems(24);
    ignoreWheelUnlessFocused(list);
    return list;
}

FlagEditor::FlagEditor(const Parameter& parameter) : m_box(new QCheckBox) {
    m_box->setAccessibleName(parameter.label);
    m_box->setMinimumHeight(fontMetrics().height() + 6);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(2, 0, 0, 0);
    layout->addWidget(m_box, 0, Qt::AlignLeft);
    connect(m_box, &QCheckBox::clicked, this, [this](bool checked) { Q_EMIT edited(checked); });
}

void FlagEditor::display(const Value& value) {
    m_box->setTristate(false);
    m_box->setChecked(std::get<bool>(value));
    m_box->setText({});
}

void FlagEditor::displayMixed(const Value& /*first*/) {
    m_box->setCheckState(Qt::PartiallyChecked);
    m_box->setText(mixedText);
}

ChoiceEditor::ChoiceEditor(const Parameter& parameter, bool hasWholeWidth) : m_choices(parameter.choices) {
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    const auto choose = [this](int index) { Q_EMIT edited(m_choices[size_t(index)].key); };
    qsizetype letters = 0;
    for (const Choice& choice : m_choices)
        letters += choice.label.size() + 2;

    if (letters > (hasWholeWidth ? 36 : 26)) {
        layout->addWidget(m_list = narrowComboBox(parameter.label));
        m_list->setPlaceholderText(mixedText);
        for (const Choice& choice : m_choices) {
            m_list->addItem(choice.label);
            if (!choice.help.isEmpty())
                m_list->setItemData(m_list->count() - 1, plainTip(choice.help), Qt::ToolTipRole);
        }
        connect(m_list, &QComboBox::activated, this, choose);
        return;
    }
    for (const Choice& choice : m_choices) {
        auto* button = new QToolButton;
        button->setText(choice.label);
        button->setAccessibleName(parameter.label + ": " + choice.label);
        button->setToolTip(plainTip(choice.help.isEmpty() ? parameter.help : choice.help));
        button->setCheckable(true);
        button->setProperty("role", "segment");
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        m_buttons.addButton(button, layout->count());
        layout->addWidget(button, int(choice.label.size()) + 2);
    }
    connect(&m_buttons, &QButtonGroup::idClicked, this, choose);
}

void ChoiceEditor::display(const Value& value) {
    const auto index = int(std::ranges::find(m_choices, std::get<QString>(value), &Choice::key) - m_choices.begin());
    if (m_list)
        m_list->setCurrentIndex(index);
    else if (QAbstractButton* button = m_buttons.button(index))
        button->setChecked(true);
}

void ChoiceEditor::displayMixed(const Value& /*first*/) {
    if (m_list)
        m_list->setCurrentIndex(-1);
    m_buttons.setExclusive(false);
    for (QAbstractButton* button : m_buttons.buttons())
        button->setChecked(false);
    m_buttons.setExclusive(true);
}

} // namespace lb
