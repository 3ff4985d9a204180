#include "panels/section.h"

#include "widgets/theme.h"

namespace lb {

Section::Section(const QString& title, const QString& help)
    : m_heading(new QHBoxLayout), m_column(new QVBoxLayout(this)) {
    setObjectName("section." + title);
    QLabel* label = plainLabel(title, "heading");
    label->setToolTip(plainTip(help));
    m_heading->setContentsMargins(0, 0, 6, 0);
    m_heading->setSpacing(3);
    m_heading->addWidget(label, 1);
    m_column->setContentsMargins({});
    m_column->setSpacing(4);
    m_column->addLayout(m_heading);
}

QToolButton* Section::addButton(const QString& iconName, const QString& name) {
    QToolButton* button = iconButton(iconName, name);
    button->setProperty("role", "small");
    m_heading->addWidget(button, 0, Qt::AlignBottom);
    m_lastControl = button;
    return button;
}

void Section::add(QWidget* row) {
    m_column->addWidget(row);
    for (QWidget* control : row->findChildren<QWidget*>())
        if (m_lastControl && control->window() == window() && (control->focusPolicy() & Qt::TabFocus))
            setTabOrder(std::exchange(m_lastControl, control), control);
}

} // namespace lb
