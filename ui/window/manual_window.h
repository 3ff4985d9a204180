#pragma once

#include <QUrl>
#include <QWidget>

class QListWidget;
class QPushButton;
class QTextBrowser;

namespace lb {

struct ManualPage {
    QString title;
    QString path; ///< From the README's folder.
    QString summary;
};

/// As the README's table lists them.
std::vector<ManualPage> manualPages();
/// By their headings.
std::vector<ManualPage> sectionsOf(const ManualPage& page);

/// The docs, which are built into the program. It follows no link that leads out of them.
class ManualWindow : public QWidget {
    Q_OBJECT

public:
    /// Shows the parent's one manual at a page, which may end in #heading.
    static void open(QWidget* parent, const QString& page);

private:
    explicit ManualWindow(QWidget* parent);
    void showPage(const QUrl& url);
    void goBack();
    void polishPage(const QString& heading);

    QListWidget* m_pages;
    QTextBrowser* m_text;
    QPushButton* m_back;
    QUrl m_shown;
    QList<std::pair<QUrl, int>> m_earlier; ///< With how far each was scrolled.
};

} // namespace lb
