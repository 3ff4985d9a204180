#include "editors/glsl_editor.h"

#include "editors/shader_highlighter.h"
#include "editors/value_editor.h"
#include "widgets/theme.h"

#include <QPainter>
#include <QRegularExpression>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QTextBlock>

namespace lb {
GlslEditor::GlslEditor() {
    setAccessibleName("Shader source");
    QFont mono(QStringList{"DejaVu Sans Mono", "monospace"}, font().pointSize());
    mono.setStyleHint(QFont::Monospace);
    setFont(mono);
    setLineWrapMode(NoWrap);
    setTabChangesFocus(true);
    setUndoRedoEnabled(false);
    m_highlighter = new ShaderHighlighter(document());
    setTabStopDistance(4 * QFontMetricsF(mono).horizontalAdvance(' '));
    connect(this, &QPlainTextEdit::textChanged, this, [this] { // Colouring counts as a change too.
        if (const QString text = toPlainText(); std::exchange(m_text, text) != text && !m_isShowingText) {
            m_givenText = text;
            Q_EMIT edited();
        }
    });
    m_gutter->installEventFilter(this);
    connect(this, &QPlainTextEdit::blockCountChanged, this, &GlslEditor::fitGutter);
    connect(this, &QPlainTextEdit::updateRequest, m_gutter, qOverload<>(&QWidget::update));
}

void GlslEditor::showText(const QString& text) {
    if (text == std::exchange(m_givenText, text) || text == m_text)
        return;
    const QScopedValueRollback showing(m_isShowingText, true);
    const int scrolled = verticalScrollBar()->value();
    const int position = textCursor().position();
    setPlainText(text);
    QTextCursor cursor = textCursor();
    cursor.setPosition(std::min(position, document()->characterCount() - 1));
    setTextCursor(cursor);
    verticalScrollBar()->setValue(scrolled);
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

void GlslEditor::goToLine(int line) {
    QTextCursor cursor(document()->findBlockByNumber(std::clamp(line, 1, blockCount()) - 1));
    cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
    setTextCursor(cursor);
    centerCursor();
    setFocus();
}

void GlslEditor::markLine(int line) {
    QTextEdit::ExtraSelection mark{QTextCursor(document()->findBlockByNumber(line - 1)), {}};
    mark.format.setBackground(isOnLight(*this) ? QColor(0xff, 0xcf, 0xcf) : QColor(0x66, 0x26, 0x26));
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
    if (m_highlighter && (event->type() == QEvent::StyleChange || event->type() == QEvent::Show))
        m_highlighter->setOnLight(isOnLight(*this));
    if (event->type() == QEvent::FontChange)
        fitGutter();
    return isHandled;
}

void GlslEditor::keyPressEvent(QKeyEvent* event) {
    const QString line = textCursor().block().text().left(textCursor().positionInBlock());
    QPlainTextEdit::keyPressEvent(event);
    if (event->key() == Qt::Key_Return && !isReadOnly())
        insertPlainText(QRegularExpression("^[ \t]*").match(line).captured());
}

} // namespace lb
