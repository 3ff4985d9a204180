#include "widgets/offer_bar.h"

#include "widgets/theme.h"

#include <QEvent>
#include <QHBoxLayout>

namespace lb {

OfferBar::OfferBar(QWidget& viewport) : QFrame(&viewport), m_label(plainLabel({})) {
    setProperty("role", "offer");
    m_label->setWordWrap(true);
    m_label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QToolButton* close = iconButton("close", "Close this offer");
    auto* line = new QHBoxLayout(this);
    line->setContentsMargins(12, 6, 5, 6);
    line->addWidget(m_label, 1);
    line->addWidget(close);
    hide();
    viewport.installEventFilter(this);
    connect(close, &QToolButton::clicked, this, [this] {
        hide();
        Q_EMIT dismissed();
    });
}

QPushButton* OfferBar::addButton(const QString& text, const QString& help) {
    auto* button = new QPushButton(text);
    button->setToolTip(plainTip(help));
    button->setFocusPolicy(Qt::TabFocus);
    static_cast<QHBoxLayout*>(layout())->insertWidget(layout()->count() - 1, button);
    return button;
}

void OfferBar::offer(const QString& text) {
    m_label->setText(text);
    show();
    place();
}

void OfferBar::place() {
    constexpr int margin = 10;
    layout()->invalidate();
    const QSize room = parentWidget()->size();
    const int wanted = layout()->sizeHint().width() + m_label->fontMetrics().horizontalAdvance(m_label->text()) + 12;
    const int width = std::min(wanted, room.width() - 2 * margin);
    const int height = heightForWidth(width);
    setGeometry((room.width() - width) / 2, room.height() - height - margin, width, height);
}

bool OfferBar::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize && !isHidden())
        place();
    return false;
}

} // namespace lb
