#pragma once

#include <QFrame>
#include <QLabel>
#include <QPushButton>

namespace lb {

/// A sentence and some buttons that lie over the bottom of the viewport, which so keeps its size when they come and go.
class OfferBar : public QFrame {
    Q_OBJECT
public:
    explicit OfferBar(QWidget& viewport);

    QPushButton* addButton(const QString& text, const QString& help);
    /// Shows it with this sentence, and with those of its buttons that are not hidden.
    void offer(const QString& text);

Q_SIGNALS:
    void dismissed();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void place();

    QLabel* m_label;
};

} // namespace lb
