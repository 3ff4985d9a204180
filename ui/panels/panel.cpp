#include "panels/panel.h"

#include "widgets/theme.h"

namespace lb {

Panel::Panel(Document& document) : m_document(document) {
    auto* content = new QWidget;
    m_column = new QVBoxLayout(content);
    m_column->setContentsMargins(10, 4, 4, 10);
    m_column->setSpacing(4);
    m_column->addStretch(1);
    setWidget(content);
    setWidgetResizable(true);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(labelWidth(*this) * 13 / 4);
}

QSize Panel::sizeHint() const {
    return {labelWidth(*this) * 7 / 2, 400};
}

void Panel::add(QWidget* widget) {
    m_column->insertWidget(m_column->count() - 1, widget);
}

void Panel::addAfter(const QWidget* other, QWidget* widget) {
    m_column->insertWidget(m_column->indexOf(other) + 1, widget);
}

QWidget* Panel::addLine(const QList<QWidget*>& widgets) {
    auto* line = new QWidget;
    auto* layout = new QHBoxLayout(line);
    layout->setContentsMargins(0, 0, 6, 0);
    layout->setSpacing(3);
    for (QWidget* widget : widgets) {
        if (widget)
            layout->addWidget(widget);
        else
            layout->addStretch();
    }
    add(line);
    return line;
}

void Panel::addHeading(const QString& text) {
    add(plainLabel(text, "heading"));
}

ParameterRow* Panel::addRow(Scope scope, const QString& key, ParameterRow::Label label) {
    auto* added = new ParameterRow(m_document, scope, key, label);
    add(added);
    return added;
}

void Panel::addGroup(Scope scope, const QString& group, const QString& heading) {
    QLabel* title = plainLabel(heading, "heading");
    add(title);
    std::vector<const ParameterRow*> rows;
    for (const Parameter* parameter : parametersOf(scope))
        if (parameter->group == group)
            rows.push_back(addRow(scope, parameter->key));
    follow([=] { title->setVisible(!heading.isEmpty() && std::ranges::any_of(rows, &ParameterRow::applies)); });
}

void Panel::follow(const std::function<void()>& refresh) {
    connect(&m_document, &Document::changed, this, refresh);
    refresh();
}

} // namespace lb
