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
        QTextDocument trial;
        trial.setDocumentMargin(document()->documentMargin());
        for (m_size = largest;; m_size = std::max(m_size - 1 - m_size / 30, m_least)) {
            letters.setPixelSize(m_size);
            trial.setDefaultFont(letters);
            m_fill(trial);
            trial.setTextWidth(maximumViewportSize().width());
            if (m_size <= m_least || (trial.size().height() <= maximumViewportSize().height() &&
                                      trial.size().width() <= maximumViewportSize().width()))
                break;
        }
        document()->setDefaultFont(letters);
    }
    m_fill(*document());
}

} // namespace lb
