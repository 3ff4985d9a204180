#include "editors/line_notes.h"
#include "widgets/theme.h"

#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>
#include <QTextBlock>

namespace lb {

namespace {

constexpr int gapOfNotes = 6;

} // namespace

LineNotes::LineNotes(QPlainTextEdit& editor) : QWidget(editor.viewport()), m_editor(editor) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    editor.viewport()->installEventFilter(this);
    connect(&editor, &QPlainTextEdit::updateRequest, this, [this] {
        setGeometry(m_editor.viewport()->rect()); // Scrolling moves the viewport's children.
        if (!m_notes.empty())
            showAll();
    });
    connect(editor.horizontalScrollBar(), &QScrollBar::rangeChanged, this, &LineNotes::extendScrolling);
}

void LineNotes::setNotes(const std::vector<Note>& notes) {
    if (notes.empty())
        m_reach = 0;
    if (std::exchange(m_notes, notes) != notes)
        showAll();
}

void LineNotes::showAll() {
    for (const auto& [box, note] : boxes())
        m_reach = std::max(m_reach, box.right() + gapOfNotes + m_editor.horizontalScrollBar()->value());
    extendScrolling();
    update();
}

void LineNotes::extendScrolling() {
    QScrollBar* bar = m_editor.horizontalScrollBar();
    bar->setMaximum(std::max(bar->maximum(), m_reach - m_editor.viewport()->width()));
}

std::vector<std::pair<QRect, LineNotes::Note>> LineNotes::boxes() const {
    const QFontMetrics metrics(m_editor.font());
    std::map<int, std::vector<const Note*>> byLine;
    for (const Note& note : m_notes)
        byLine[note.line].push_back(&note);
    std::vector<std::pair<QRect, Note>> found;
    for (const auto& [line, notes] : byLine) {
        QTextCursor cursor(m_editor.document()->findBlockByNumber(line - 1));
        if (cursor.isNull())
            continue;
        cursor.movePosition(QTextCursor::EndOfBlock);
        const QRect end = m_editor.cursorRect(cursor);
        if (end.bottom() < 0 || end.top() > height())
            continue;
        int left = end.right() + 2 * gapOfNotes;
        for (const Note* note : notes) {
            found.emplace_back(
                QRect(left, end.top(), metrics.horizontalAdvance(note->text) + 2 * gapOfNotes, end.height()), *note);
            left = found.back().first.right() + gapOfNotes;
        }
    }
    return found;
}

bool LineNotes::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize)
        setGeometry(m_editor.viewport()->rect());
    const bool isPress = event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonDblClick;
    if (!isPress && event->type() != QEvent::MouseMove)
        return false;
    const auto* mouse = static_cast<QMouseEvent*>(event);
    const auto all = boxes();
    const auto under = std::ranges::find_if(all, [&](const auto& box) { return box.first.contains(mouse->pos()); });
    m_editor.viewport()->setCursor(under == all.end() ? Qt::IBeamCursor : Qt::PointingHandCursor);
    if (under == all.end() || !isPress || mouse->button() != Qt::LeftButton)
        return false;
    Q_EMIT clicked(under->second.key);
    return true;
}

void LineNotes::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(m_editor.font());
    for (const auto& [box, note] : boxes()) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(note.isChosen      ? theme::accent
                         : isOnLight(*this) ? QColor(0xd3, 0xe2, 0xf5)
                                            : QColor(0x2c, 0x3d, 0x55));
        painter.drawRoundedRect(box.adjusted(0, 0, 0, -1), 4, 4);
        painter.setPen(note.isChosen || isOnLight(*this) ? theme::well : theme::text);
        painter.drawText(box, Qt::AlignCenter, note.text);
    }
}

} // namespace lb
