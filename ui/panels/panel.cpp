#include "panels/panel.h"

#include "widgets/theme.h"
#include <QPushButton>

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
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testFlag(Change::Selection)) {
            dropFound();
            for (Disclosure* each : m_disclosures)
                each->setRequested(false);
        }
        followWorkspace();
    });
}

ParameterRow& Panel::showFound(Scope scope, const Parameter& parameter) {
    dropFound();
    m_found = new QFrame;
    m_found->setProperty("role", "found");
    auto* found = new ParameterRow(m_document, scope, parameter);
    found->showAlways();
    if (parameter.key.startsWith("model") && objectParameters().find(parameter.key.section('.', 1)))
        found->followSelectedObject();
    QLabel* help = plainLabel({}, "hint");
    auto* column = new QVBoxLayout(m_found);
    column->setContentsMargins(0, 4, 0, 6);
    column->addWidget(found);
    column->addWidget(help);
    m_column->insertWidget(0, m_found);
    const auto explain = [=] {
        help->setText(parameter.help + (found->applies() ? "" : " As things are set now, it has no effect."));
    };
    connect(&m_document, &Document::changed, help, explain);
    explain();
    found->refresh();
    m_found->show();
    return *found;
}

void Panel::dropFound() {
    if (!m_found)
        return;
    m_found->hide();
    std::exchange(m_found, nullptr)->deleteLater();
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
    const auto shows = [](const ParameterRow* each) {
        return (!Disclosure::around(*each) || Disclosure::around(*each)->isOpen()) && each->applies();
    };
    follow([=] { title->setVisible(!heading.isEmpty() && std::ranges::any_of(rows, shows)); });
}

void Panel::follow(const std::function<void()>& refresh) {
    connect(&m_document, &Document::changed, this, refresh);
    m_followers.push_back(refresh);
    refresh();
}

void Panel::holdBack(QWidget* widget, Shown when, const QString& name, const std::function<bool()>& isInEffect) {
    connect(m_disclosures.emplace_back(new Disclosure(*widget, when, name, isInEffect)), &Disclosure::opened, this,
            &Panel::refreshAll);
}

void Panel::holdBackRow(const QString& objectName, Shown when) {
    const ParameterRow* held = row(objectName);
    holdBack(row(objectName), when, held->parameter().label, [held] { return held->isInEffect(); });
}

void Panel::addFooter() {
    QLabel* secrets = plainLabel({}, "hint");
    secrets->setObjectName("hiddenSettings");
    secrets->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    secrets->setStyleSheet("color: " + theme::accent.name());
    auto* show = new QPushButton("Show");
    show->setAccessibleName("Show the hidden settings");
    show->setToolTip(plainTip("Shows these settings here. The Teach workspace always shows them."));
    show->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    QWidget* note = addLine({secrets, show});
    note->layout()->setContentsMargins(0, 6, 6, 0);
    connect(show, &QPushButton::clicked, this, [this] {
        std::vector<Disclosure*> hidden;
        std::ranges::copy_if(m_disclosures, std::back_inserter(hidden), &Disclosure::keepsASecret);
        for (Disclosure* each : hidden)
            each->setRequested(true);
        if (!hidden.empty())
            focusRow(*hidden.front());
    });
    follow([=, this] {
        QStringList names;
        for (const Disclosure* each : m_disclosures)
            if (each->keepsASecret() && !each->name().isEmpty())
                names << each->name();
        secrets->setText("In effect, but hidden in Studio: " + names.join(", ") + '.');
        note->setVisible(!names.isEmpty());
    });

    if (std::ranges::count(m_disclosures, Shown::UnderMore, &Disclosure::when) > 0) {
        m_more = iconButton("chevron", "More settings");
        m_more->setText("More");
        m_more->setToolTip(plainTip("Shows or hides the settings that are needed less often."));
        m_more->setProperty("role", "more");
        m_more->setIconSize({11, 11});
        m_more->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        m_more->setCheckable(true);
        addLine({m_more, nullptr});
        connect(m_more, &QToolButton::toggled, this, [this](bool unfolded) {
            m_more->setText(unfolded ? "Fewer" : "More");
            m_more->setIcon(icon(unfolded ? "up" : "chevron"));
            refreshAll();
        });
    }
    refreshAll();
}

void Panel::followWorkspace() {
    for (Disclosure* each : m_disclosures)
        each->follow(m_document.workspace(), isUnfolded());
}

void Panel::refreshAll() {
    followWorkspace();
    std::ranges::for_each(findChildren<ParameterRow*>(), &ParameterRow::refresh);
    for (const auto& refresh : m_followers)
        refresh();
}

} // namespace lb
