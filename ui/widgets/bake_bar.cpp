#include "widgets/bake_bar.h"

#include "widgets/theme.h"

#include <QEvent>
#include <QHBoxLayout>

namespace lb {

BakeBar::BakeBar(LiveBake& bake, QWidget& viewport)
    : QFrame(&viewport), m_bake(bake), m_label(plainLabel({})), m_progress(new QProgressBar),
      m_button(new QPushButton) {
    setObjectName("bakeBar");
    m_label->setWordWrap(true);
    m_label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_progress->setFixedWidth(120);
    m_progress->setTextVisible(false);
    m_progress->setAccessibleName("Baking progress");
    m_button->setFocusPolicy(Qt::TabFocus);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 5, 5, 5);
    layout->addWidget(m_label, 1);
    layout->addWidget(m_progress);
    layout->addWidget(m_button);
    hide();
    viewport.installEventFilter(this);

    m_poll.setInterval(150);
    connect(&m_poll, &QTimer::timeout, this, &BakeBar::refresh);
    connect(&bake, &LiveBake::stateChanged, this, &BakeBar::refresh);
    connect(m_button, &QPushButton::clicked, this,
            [this] { m_bake.state() == LiveBake::State::Baking ? m_bake.cancel() : m_bake.bake(); });
}

void BakeBar::refresh() {
    using State = LiveBake::State;
    const State state = m_bake.state();
    const bool isBaking = state == State::Baking;
    if (!isBaking)
        m_poll.stop();
    else if (!m_poll.isActive())
        m_poll.start();
    setVisible(state != State::NotAsked && state != State::Current);
    if (isHidden())
        return;
    m_progress->setVisible(isBaking);
    m_progress->setValue(int(100 * m_bake.progress()));
    if (isBaking)
        m_label->setText("Baking the light map" + (m_bake.timeLeft().isEmpty() ? "…" : ": " + m_bake.timeLeft()));
    else if (!m_bake.error().isEmpty())
        m_label->setText("The light map could not be baked: " + m_bake.error());
    else
        m_label->setText(state == State::Missing ? "There is no light map yet, so light does not bounce."
                                                 : "The light map is out of date.");
    m_button->setText(isBaking ? "Cancel" : state == State::Missing ? "Bake" : "Bake Again");
    m_button->setAccessibleName(isBaking ? "Cancel baking" : "Bake");
    m_button->setToolTip(plainTip(isBaking
                                      ? "Stops baking, and keeps the light map from before."
                                      : "Traces the light map for the lights, materials and objects as they are now."));
    place();
}

/// At the bottom, since lights and their handles are mostly above.
void BakeBar::place() {
    constexpr int margin = 8;
    const QSize room = parentWidget()->size() - QSize(margin, margin);
    const int beside = m_button->sizeHint().width() + (m_progress->isHidden() ? 0 : m_progress->width()) + 40;
    const int width =
        std::min(m_label->fontMetrics().horizontalAdvance(m_label->text()) + beside, room.width() - margin);
    const int height = heightForWidth(width);
    setGeometry(room.width() - width, room.height() - height, width, height);
}

bool BakeBar::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize && !isHidden())
        place();
    return false;
}

} // namespace lb
