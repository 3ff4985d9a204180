#pragma once

#include <QTextBrowser>
#include <functional>

namespace lb {

/// Read-only text that can choose the largest letters with which it needs no scrolling.
class FittedText : public QTextBrowser {
    Q_OBJECT

public:
    FittedText();

    /// In pixels. Without them it keeps the widget's font.
    void setLetterSizes(int least, int most);
    /// `fill` writes the text in the document's default font, and is called for each size that is tried.
    /// The letters do not grow again until the room changes, so that changing numbers do not make them jump.
    void showText(const std::function<void(QTextDocument&)>& fill, bool mayGrow = true);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void fit(int largest);
    int fittingSize(int largest);

    std::function<void(QTextDocument&)> m_fill;
    int m_least = 0, m_most = 0, m_size = 0;
    bool m_isLong = false; ///< It scrolls at any size, so none is tried.
    QSize m_fittedTo;
};

} // namespace lb
