#include "editors/glsl_editor.h"

#include "editors/value_editor.h"
#include "widgets/theme.h"

#include <QPainter>
#include <QRegularExpression>
#include <QSyntaxHighlighter>

namespace lb {
namespace {

class GlslHighlighter : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

protected:
    void highlightBlock(const QString& text) override {
        static const std::array<std::pair<QRegularExpression, QColor>, 5> rules{
            {{QRegularExpression(R"(\b\w+(?=\s*\())"), QColor(0x8f, 0xd3, 0xff)},
             {QRegularExpression(R"(\b(float|int|bool|void|[ib]?vec[234]|mat[234]|Surface|Reflected)\b)"),
              QColor(0x6e, 0xd7, 0xaf)},
             {QRegularExpression(
                  R"(\b(return|if|else|for|while|const|uniform|struct|in|out|inout|true|false)\b|^\s*#\w+)"),
              QColor(0xff, 0x9d, 0xc2)},
             {QRegularExpression(R"(\b\d+\.?\d*([eE][-+]?\d+)?)"), theme::accent},
             {QRegularExpression(R"(//.*|/\*.*?\*/)"), theme::quiet}}};
        for (const auto& [pattern, color] : rules)
            for (const QRegularExpressionMatch& match : pattern.globalMatch(text))
                setFormat(int(match.capturedStart()), int(match.capturedLength()), color);
    }
};

} // namespace

GlslEditor::GlslEditor() {
    setAccessibleName("Shader source");
    QFont mono(QStringList{"DejaVu Sans Mono", "monospace"}, font().pointSize());
    mono.setStyleHint(QFont::Monospace);
    setFont(mono);
    setLineWrapMode(NoWrap);
    setTabChangesFocus(true);
    setUndoRedoEnabled(false);
    new GlslHighlighter(document());
    m_gutter->installEventFilter(this);
    connect(this, &QPlainTextEdit::blockCountChanged, this, &GlslEditor::fitGutter);
    connect(this, &QPlainTextEdit::updateRequest, m_gutter, qOverload<>(&QWidget::update));
}

void GlslEditor::fitGutter() {
    const int width = fontMetrics().horizontalAdvance(QString::number(std::max(blockCount(), 10))) + 12;
    if (viewportMargins().left() != width)
        setViewportMargins(width, 0, 0, 0);
    m_gutter->setGeometry(QRect(contentsRect().topLeft(), QSize(width, viewport()->height())));
}

void GlslEditor::paintGutter() {
    QPainter painter(m_gutter);
    painter.setFont(font());
    for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
        const QRectF line(0, blockBoundingGeometry(block).translated(contentOffset()).top(), m_gutter->width() - 3,
                          fontMetrics().height());
        if (line.top() > m_gutter->height())
            break;
        const bool isMarked = block.blockNumber() + 1 == m_markedLine;
        painter.fillRect(line, isMarked ? QColor(0xd0, 0x34, 0x34) : Qt::transparent);
        painter.setPen(isMarked ? Qt::white : theme::quiet.darker(120));
        painter.drawText(line.adjusted(0, 0, -3, 0), Qt::AlignRight, QString::number(block.blockNumber() + 1));
    }
}

bool GlslEditor::eventFilter(QObject* watched, QEvent* event) {
    if (watched == m_gutter && event->type() == QEvent::Paint)
        paintGutter();
    return QPlainTextEdit::eventFilter(watched, event);
}

void GlslEditor::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    fitGutter();
}

void GlslEditor::markLine(int line) {
    QTextEdit::ExtraSelection mark{QTextCursor(document()->findBlockByNumber(line - 1)), {}};
    mark.format.setBackground(QColor(0x66, 0x26, 0x26));
    mark.format.setProperty(QTextFormat::FullWidthSelection, true);
    if (std::exchange(m_markedLine, line) != line && line > 0 && !hasFocus())
        setTextCursor(mark.cursor); // It scrolls there.
    m_gutter->update();
    setExtraSelections(line > 0 ? QList{mark} : QList<QTextEdit::ExtraSelection>());
}

bool GlslEditor::event(QEvent* event) {
    if (claimsUndo(event) || event->type() == QEvent::FocusOut)
        Q_EMIT typingEnded();
    const bool isHandled = !claimsUndo(event) && QPlainTextEdit::event(event);
    if (event->type() == QEvent::FontChange)
        fitGutter();
    return isHandled;
}

void GlslEditor::keyPressEvent(QKeyEvent* event) {
    const QString line = textCursor().block().text().left(textCursor().positionInBlock());
    QPlainTextEdit::keyPressEvent(event);
    if (event->key() == Qt::Key_Return && !isReadOnly())
        insertPlainText(QRegularExpression("^ *").match(line).captured());
}

} // namespace lb
