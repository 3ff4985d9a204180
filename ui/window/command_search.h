#pragma once

#include "window/search_entries.h"

#include <QDialog>

class QLineEdit;
class QTreeWidget;

namespace lb {

/// Finds any command, setting, preset or section of the manual by the words that are typed.
class CommandSearch : public QDialog {
    Q_OBJECT

public:
    /// Asks, then runs what was chosen.
    static void ask(MainWindow& window);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    explicit CommandSearch(MainWindow& window);
    void showMatches();
    const SearchEntry* chosen() const;

    std::vector<SearchEntry> m_entries;
    QLineEdit* m_words;
    QTreeWidget* m_matches;
};

} // namespace lb
