#include "widgets/fitted_text.h"

#include <QEvent>
#include <QScrollBar>

namespace lb {

FittedText::FittedText() {
    setOpenLinks(false);
}

void FittedText::setLetterSizes(int least, int most) {
    m_least = least;
    m_most = std::max(least, most);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    fit(m_most);
}

void FittedText::showText(const std::function<void(QTextDocument&)>& fill, bool mayGrow) {
    m_fill = fill;
    m_isLong = false;
    const int scrolled = mayGrow ? 0 : verticalScrollBar()->value();
    fit(mayGrow || m_size == 0 ? m_most : m_size);
    verticalScrollBar()->setValue(scrolled);
}

void FittedText::resizeEvent(QResizeEvent* event) {
    QTextBrowser::resizeEvent(event);
    if (m_most > 0 && std::exchange(m_fittedTo, size()) != size()) // Not for a scroll bar that comes or goes.
        fit(m_most);
}

void FittedText::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::FontChange || event->type() == QEvent::PaletteChange)
        fit(m_most);
}

void FittedText::fit(int largest) {
    if (!m_fill)
        return;
    if (m_most > 0) {
        QFont letters = font();
        m_size = m_isLong ? m_least : fittingSize(largest);
        // A bar that is left from another text would narrow this one, and so stay.
        setVerticalScrollBarPolicy(m_size > m_least ? Qt::ScrollBarAlwaysOff : Qt::ScrollBarAsNeeded);
        letters.setPixelSize(m_size);
        document()->setDefaultFont(letters);
    }
    const int scrolled = verticalScrollBar()->value();
    m_fill(*document());
    moveCursor(QTextCursor::Start); // Filling takes it to the end, and the view would follow.
    verticalScrollBar()->setValue(scrolled);
}

int FittedText::fittingSize(int largest) {
    constexpr int mostThatCouldFit = 5000;
    QFont letters = font();
    QTextDocument trial;
    trial.setDocumentMargin(document()->documentMargin());
    for (int size = largest; size > m_least; size -= 1 + size / 30) {
        letters.setPixelSize(size);
        trial.setDefaultFont(letters);
        m_fill(trial);
        m_isLong = trial.characterCount() > mostThatCouldFit;
        if (m_isLong)
            break;
        trial.setTextWidth(maximumViewportSize().width());
        if (trial.size().height() <= maximumViewportSize().height() &&
            trial.size().width() <= maximumViewportSize().width())
            return size;
    }
    return m_least;
}

} // namespace lb
