#include "window/manual_window.h"

#include "base/files.h"
#include "widgets/theme.h"

#include <QtWidgets>

namespace lb {
namespace {

constexpr int manualPictureWidth = 640;

QString textOfPage(const QString& path) {
    return QString::fromUtf8(readFile(":/manual/" + path, 1 << 20).value_or(QByteArray()));
}

QString slugOf(const QString& heading) {
    static const QRegularExpression others(R"([^\w\- ])", QRegularExpression::UseUnicodePropertiesOption);
    return heading.toLower().remove(others).replace(' ', '-');
}

} // namespace

std::vector<ManualPage> manualPages() {
    static const QRegularExpression row(R"(^\| \[(.+?)\]\((docs/[\w-]+\.md)\) \| (.*) \|$)",
                                        QRegularExpression::MultilineOption);
    std::vector<ManualPage> pages;
    for (const QRegularExpressionMatch& match : row.globalMatch(textOfPage("README.md")))
        pages.push_back({match.captured(1), match.captured(2), match.captured(3)});
    return pages;
}

std::vector<ManualPage> sectionsOf(const ManualPage& page) {
    static const QRegularExpression heading("^##+ (.+)$", QRegularExpression::MultilineOption);
    std::vector<ManualPage> sections;
    for (const QRegularExpressionMatch& match : heading.globalMatch(textOfPage(page.path))) {
        const QString title = match.captured(1).remove('`');
        sections.push_back({title, page.path + '#' + slugOf(title), {}});
    }
    return sections;
}

void ManualWindow::open(QWidget* parent, const QString& page) {
    auto* manual = parent->findChild<ManualWindow*>();
    if (!manual)
        manual = new ManualWindow(parent);
    manual->show();
    manual->showPage(QUrl(page));
    manual->raise();
    manual->activateWindow();
}

ManualWindow::ManualWindow(QWidget* parent)
    : QWidget(parent, Qt::Window), m_pages(new QListWidget), m_text(new QTextBrowser), m_back(new QPushButton("Back")) {
    setWindowTitle("Lightbench Manual");
    m_pages->setAccessibleName("Pages");
    for (const ManualPage& page : manualPages())
        (new QListWidgetItem(page.title, m_pages))->setData(Qt::UserRole, page.path);
    m_pages->setFixedWidth(m_pages->sizeHintForColumn(0) + 24);
    auto* find = new QLineEdit;
    find->setAccessibleName("Find in this page");
    find->setPlaceholderText("Find in this page (Ctrl+F)");
    m_text->setAccessibleName("Manual");
    m_text->setOpenLinks(false);
    m_text->document()->setDocumentMargin(16);
    m_back->setAccessibleName("Back");
    m_back->setShortcut(QKeySequence::Back);
    m_back->setToolTip(plainTip("Goes back to where you were (Alt+Left)."));
    auto* grid = new QGridLayout(this);
    grid->addWidget(m_pages, 0, 0);
    grid->addWidget(m_text, 0, 1);
    grid->addWidget(m_back, 1, 0);
    grid->addWidget(find, 1, 1);
    resize(QSize(m_pages->width() + manualPictureWidth + 110, 860).boundedTo(screen()->availableSize() - QSize(0, 40)));

    connect(m_pages, &QListWidget::currentItemChanged, this,
            [this](const QListWidgetItem* item) { showPage(QUrl(item->data(Qt::UserRole).toString())); });
    connect(m_text, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) { showPage(m_shown.resolved(link)); });
    connect(m_back, &QPushButton::clicked, this, &ManualWindow::goBack);
    connect(find, &QLineEdit::returnPressed, this, [this, find] {
        if (m_text->find(find->text()))
            return;
        m_text->moveCursor(QTextCursor::Start);
        m_text->find(find->text());
    });
    new QShortcut(QKeySequence::Find, this, find, qOverload<>(&QWidget::setFocus));
    new QShortcut(QKeySequence::Cancel, this, this, &QWidget::close);
}

void ManualWindow::showPage(const QUrl& url) {
    const QString markdown = url.isRelative() ? textOfPage(url.path()) : QString();
    if (markdown.isEmpty())
        return;
    if (!m_shown.isEmpty() && m_shown != url)
        m_earlier.emplace_back(m_shown, m_text->verticalScrollBar()->value());
    m_back->setEnabled(!m_earlier.isEmpty());
    m_shown = url;
    m_text->setMarkdown(markdown);
    polishPage(url.fragment());
    const QSignalBlocker silent(m_pages);
    for (int row = 0; row < m_pages->count(); ++row)
        if (m_pages->item(row)->data(Qt::UserRole) == url.path())
            m_pages->setCurrentRow(row);
}

void ManualWindow::goBack() {
    const auto [url, scrolled] = m_earlier.takeLast();
    m_shown.clear(); // What is left this way is not come back to.
    showPage(url);
    m_text->verticalScrollBar()->setValue(scrolled);
}

/// Finds its pictures, gives its tables lines, and scrolls to a heading.
void ManualWindow::polishPage(const QString& heading) {
    QTextDocument* page = m_text->document();
    for (QTextCursor found; !(found = page->find(QString(QChar::ObjectReplacementCharacter), found)).isNull();) {
        QTextImageFormat format = found.charFormat().toImageFormat();
        const QImage picture(":/manual/" + m_shown.resolved(QUrl(format.name())).path());
        const QSize size =
            picture.size().scaled(std::min(picture.width(), manualPictureWidth), picture.height(), Qt::KeepAspectRatio);
        format.setName("fitted:" + format.name());
        format.setWidth(size.width());
        format.setHeight(size.height());
        page->addResource(QTextDocument::ImageResource, QUrl(format.name()),
                          picture.scaled(size * devicePixelRatioF(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
        found.setCharFormat(format);
    }
    for (QTextFrame* frame : page->rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setBorderBrush(theme::control);
            format.setCellPadding(5);
            format.setTopMargin(6);
            format.setBottomMargin(6);
            table->setFormat(format);
        }
    }
    for (QTextBlock block = page->begin(); block.isValid(); block = block.next()) {
        QTextBlockFormat format = block.blockFormat();
        format.setTopMargin(format.headingLevel() > 0 ? 16 : format.topMargin());
        format.setNonBreakableLines(false);
        QTextCursor(block).setBlockFormat(format);
    }
    for (QTextBlock block = page->begin(); block.isValid(); block = block.next())
        if (block.blockFormat().headingLevel() > 0 && slugOf(block.text()) == heading)
            m_text->verticalScrollBar()->setValue(int(page->documentLayout()->blockBoundingRect(block).top()));
}

} // namespace lb
