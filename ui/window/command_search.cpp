#include "window/command_search.h"

#include "editors/parameter_row.h"
#include "panels/section.h"
#include "widgets/theme.h"
#include "window/main_window.h"
#include "window/manual_window.h"

#include <QtWidgets>

namespace lb {
namespace {

using SearchEntries = std::vector<CommandSearch::Entry>;

QString plainOfTip(const QString& tip) {
    return QTextDocumentFragment::fromHtml(tip).toPlainText();
}

void addActionsOf(QMenu& menu, const QString& place, SearchEntries& entries) {
    Q_EMIT menu.aboutToShow(); // Some fill themselves then.
    for (QAction* action : menu.actions()) {
        if (QMenu* inner = QMenu::menuInAction(action))
            addActionsOf(*inner, place + " → " + action->iconText(), entries);
        else if (!action->isSeparator())
            entries.push_back(
                {action->iconText(),
                 place +
                     (action->shortcut().isEmpty() ? "" : ", " + action->shortcut().toString(QKeySequence::NativeText)),
                 plainOfTip(action->toolTip()), action->isEnabled(), [action] { action->trigger(); }});
    }
}

template <class Around>
Around* ancestorOf(const QWidget* widget) {
    for (QWidget* parent = widget->parentWidget(); parent; parent = parent->parentWidget())
        if (auto* found = qobject_cast<Around*>(parent))
            return found;
    return nullptr;
}

void goToRow(QWidget& row) {
    if (const Section* section = ancestorOf<Section>(&row); section && row.isHidden()) // It is folded away.
        for (QToolButton* fold : section->findChildren<QToolButton*>())
            if (fold->isCheckable() && !ancestorOf<ParameterRow>(fold))
                fold->setChecked(true);
    scrollIntoView(&row);
    const auto* field = row.findChild<QLineEdit*>();
    for (QWidget* control : row.findChildren<QWidget*>())
        if (field ? control == field : control->isVisibleTo(&row) && (control->focusPolicy() & Qt::TabFocus))
            return control->setFocus(Qt::TabFocusReason);
}

void addControlsOf(MainWindow& window, QDockWidget& dock, SearchEntries& entries) {
    const QString place = dock.objectName() + " panel";
    const auto reveal = [&window, &dock] { window.docks().reveal(dock.objectName()); };
    for (ParameterRow* row : dock.findChildren<ParameterRow*>()) {
        const Parameter& parameter = row->parameter();
        QString help = parameter.help + ' ' + parameter.key;
        for (const Choice& choice : parameter.choices)
            help += ' ' + choice.label;
        entries.push_back({parameter.label + (parameter.key.endsWith("Map") ? " map" : ""), place, help,
                           row->applies() && (row->isVisibleTo(&dock) || ancestorOf<Section>(row)), [=] {
                               reveal();
                               goToRow(*row);
                           }});
    }
    for (QWidget* row : dock.findChildren<QWidget*>(QRegularExpression("^light\\.")))
        if (const auto* name = row->findChild<QLabel*>();
            name && !name->text().isEmpty() && !qobject_cast<ParameterRow*>(row))
            entries.push_back({name->text(), place, row->accessibleDescription(), row->isVisibleTo(&dock), [=] {
                                   reveal();
                                   goToRow(*row);
                               }});
    for (QAbstractButton* button : dock.widget()->findChildren<QAbstractButton*>()) {
        const QString name = button->text().isEmpty() ? button->accessibleName() : button->text();
        if (name.isEmpty() || ancestorOf<ParameterRow>(button) || !button->isVisibleTo(&dock))
            continue;
        if (auto* menu = button->findChild<QMenu*>())
            addActionsOf(*menu, place + " → " + name, entries);
        else
            entries.push_back({name, place, plainOfTip(button->toolTip()), button->isEnabled(), [=] {
                                   reveal();
                                   button->click();
                               }});
    }
}

SearchEntries entriesOf(MainWindow& window) {
    SearchEntries entries;
    for (QAction* title : window.menuBar()->actions())
        addActionsOf(*QMenu::menuInAction(title), title->iconText(), entries);
    for (QDockWidget* dock : window.docks().all())
        addControlsOf(window, *dock, entries);
    for (const ManualPage& page : manualPages())
        entries.push_back(
            {page.title, "Manual", page.summary, true, [&window, page] { ManualWindow::open(&window, page.path); }});
    return entries;
}

/// Lower is better. Nothing unless it has all the words.
std::optional<int> rankOf(const CommandSearch::Entry& entry, const QString& typed) {
    const QStringList words = typed.split(' ', Qt::SkipEmptyParts);
    const auto hasAll = [&](const QString& text) {
        return std::ranges::all_of(words,
                                   [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    };
    if (!hasAll(entry.name + ' ' + entry.place + ' ' + entry.help))
        return std::nullopt;
    const int nearness = entry.name.compare(typed, Qt::CaseInsensitive) == 0 ? 0
                         : entry.name.startsWith(typed, Qt::CaseInsensitive) ? 1
                         : hasAll(entry.name)                                ? 2
                                                                             : 6;
    return nearness + (entry.isAvailable ? 0 : 3);
}

} // namespace

void CommandSearch::ask(MainWindow& window) {
    CommandSearch search(window);
    if (search.exec() == Accepted && search.chosen())
        search.chosen()->run();
}

CommandSearch::CommandSearch(MainWindow& window)
    : QDialog(&window), m_entries(entriesOf(window)), m_words(new QLineEdit), m_matches(new QTreeWidget) {
    setWindowTitle("Find a Command or Setting");
    m_words->setAccessibleName("Name to find");
    m_words->setPlaceholderText("Type a name, such as exposure, glass or turntable");
    m_matches->setAccessibleName("Matches");
    m_matches->setColumnCount(2);
    m_matches->setHeaderHidden(true);
    m_matches->setRootIsDecorated(false);
    m_matches->setFocusPolicy(Qt::NoFocus);
    m_matches->header()->setSectionResizeMode(QHeaderView::Stretch);
    auto* column = new QVBoxLayout(this);
    column->addWidget(m_words);
    column->addWidget(m_matches);
    resize(fontMetrics().averageCharWidth() * 90, fontMetrics().height() * 22);
    connect(m_words, &QLineEdit::textChanged, this, &CommandSearch::showMatches);
    connect(m_matches, &QTreeWidget::itemClicked, this, [this] { chosen() ? accept() : void(); });
    showMatches();
}

void CommandSearch::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Up || event->key() == Qt::Key_Down) {
        if (auto* next =
                m_matches->topLevelItem(m_matches->currentIndex().row() + (event->key() == Qt::Key_Up ? -1 : 1)))
            m_matches->setCurrentItem(next);
    } else if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && chosen()) {
        accept();
    } else {
        QDialog::keyPressEvent(event);
    }
}

void CommandSearch::showMatches() {
    std::vector<std::pair<int, size_t>> ranked;
    for (size_t index = 0; index < m_entries.size(); ++index)
        if (const auto rank = rankOf(m_entries[index], m_words->text().trimmed()))
            ranked.emplace_back(*rank, index);
    std::ranges::sort(ranked);
    m_matches->clear();
    QSet<QString> listed;
    for (const auto& [rank, index] : ranked) {
        const Entry& entry = m_entries[index];
        if (listed.contains(entry.name + entry.place + entry.help))
            continue;
        listed << entry.name + entry.place + entry.help;
        auto* item = new QTreeWidgetItem(
            m_matches, {entry.name, entry.place + (entry.isAvailable ? "" : " (does not apply now)")});
        item->setData(0, Qt::UserRole, int(index));
        item->setToolTip(0, plainTip(entry.help));
        item->setForeground(0, entry.isAvailable ? theme::text : theme::quiet);
        item->setForeground(1, theme::quiet);
    }
    m_matches->setCurrentItem(m_matches->topLevelItem(0));
    if (ranked.empty())
        (new QTreeWidgetItem(m_matches, {"Nothing has that name"}))->setFlags(Qt::NoItemFlags);
}

const CommandSearch::Entry* CommandSearch::chosen() const {
    const QTreeWidgetItem* item = m_matches->currentItem();
    const Entry* entry =
        item && !item->isDisabled() ? &m_entries[size_t(item->data(0, Qt::UserRole).toInt())] : nullptr;
    return entry && entry->isAvailable ? entry : nullptr;
}

} // namespace lb
