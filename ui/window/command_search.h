#pragma once

#include <QDialog>
#include <functional>

class QLineEdit;
class QTreeWidget;

namespace lb {

class MainWindow;

/// Finds any command, setting or page of the manual by name. It reads them from the window, so it has no list to keep
/// up.
class CommandSearch : public QDialog {
    Q_OBJECT

public:
    /// Asks, then runs what was chosen.
    static void ask(MainWindow& window);

    struct Entry {
        QString name, place, help;
        bool isAvailable = true;
        std::function<void()> run;
    };

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    explicit CommandSearch(MainWindow& window);
    void showMatches();
    const Entry* chosen() const;

    std::vector<Entry> m_entries;
    QLineEdit* m_words;
    QTreeWidget* m_matches;
};

} // namespace lb
