#include "window/command_search.h"

#include "widgets/theme.h"
#include "window/main_window.h"

#include <QtWidgets>

namespace lb {
namespace {

constexpr size_t mostMatches = 80;

QString inOneSpelling(const QString& text) {
    return text.toLower()
        .replace("color", "colour")
        .replace("center", "centre")
        .replace("gray", "grey")
        .replace('-', ' ');
}

/// Lower is better. Nothing unless it has all the words.
std::optional<int> rankOf(const SearchEntry& entry, const QString& text) {
    if (!entry.key.isEmpty() && entry.key == text)
        return -1;
    const QString typed = inOneSpelling(text);
    const QStringList words = typed.split(' ', Qt::SkipEmptyParts);
    const auto hasAll = [&](const QString& where) {
        return std::ranges::all_of(words, [&](const QString& word) { return where.contains(word); });
    };
    const QString name = inOneSpelling(entry.name);
    const QString others = inOneSpelling(entry.otherNames);
    if (!hasAll(name + ' ' + others + ' ' + inOneSpelling(entry.place + ' ' + entry.help + ' ' + entry.key)))
        return std::nullopt;
    const bool isManual = entry.place.startsWith("Manual");
    const int nearness = name == typed                                     ? 0
                         : others.split(", ").contains(typed)              ? 1
                         : name.startsWith(typed)                          ? 4
                         : hasAll(name)                                    ? 6
                         : hasAll(others)                                  ? 7
                         : hasAll(name + ' ' + inOneSpelling(entry.place)) ? 10
                                                                           : 14;
    return nearness + (isManual ? 3 : 0) +
           (entry.state == SearchEntry::State::Ready  ? 0
            : entry.state == SearchEntry::State::Idle ? 2
                                                      : 6);
}

} // namespace

void CommandSearch::ask(MainWindow& window) {
    CommandSearch search(window);
    if (search.exec() == Accepted && search.chosen())
        search.chosen()->run();
}

CommandSearch::CommandSearch(MainWindow& window)
    : QDialog(&window), m_entries(searchEntriesOf(window)), m_words(new QLineEdit), m_matches(new QTreeWidget) {
    setWindowTitle("Find Anything");
    m_words->setAccessibleName("Name to find");
    m_words->setPlaceholderText("Type what you want, such as depth of field, softbox or gold");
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
    ranked.resize(std::min(ranked.size(), mostMatches));
    m_matches->clear();
    QSet<QString> listed;
    for (const auto& [rank, index] : ranked) {
        const SearchEntry& entry = m_entries[index];
        const bool isAvailable = entry.state != SearchEntry::State::Unavailable;
        if (listed.contains(entry.name + entry.place + entry.help))
            continue;
        listed << entry.name + entry.place + entry.help;
        auto* item =
            new QTreeWidgetItem(m_matches, {entry.name, entry.place + (isAvailable ? "" : " (does not apply now)")});
        item->setData(0, Qt::UserRole, int(index));
        item->setToolTip(0, plainTip(entry.help));
        item->setForeground(0, isAvailable ? theme::text : theme::quiet);
        item->setForeground(1, theme::quiet);
    }
    m_matches->setCurrentItem(m_matches->topLevelItem(0));
    if (ranked.empty())
        (new QTreeWidgetItem(m_matches, {"Nothing has that name"}))->setFlags(Qt::NoItemFlags);
}

const SearchEntry* CommandSearch::chosen() const {
    const QTreeWidgetItem* item = m_matches->currentItem();
    const SearchEntry* entry =
        item && !item->isDisabled() ? &m_entries[size_t(item->data(0, Qt::UserRole).toInt())] : nullptr;
    return entry && entry->state != SearchEntry::State::Unavailable ? entry : nullptr;
}

} // namespace lb
