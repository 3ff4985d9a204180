#include "widgets/load_indicator.h"

#include "widgets/theme.h"

#include <QHBoxLayout>
#include <QProgressBar>

namespace lb {

LoadIndicator::LoadIndicator(LiveStage& live) {
    auto* bar = new QProgressBar;
    bar->setFixedWidth(160);
    bar->setAccessibleName("Loading progress");
    auto* cancel = new QToolButton;
    cancel->setText("Cancel");
    cancel->setAccessibleName("Cancel loading");
    cancel->setProperty("role", "small");
    cancel->setShortcut(QKeySequence::Cancel);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(plainLabel("Loading"));
    layout->addWidget(bar);
    layout->addWidget(cancel);
    hide();

    m_poll.setInterval(150);
    connect(&m_poll, &QTimer::timeout, this, [this, bar, &live] {
        bar->setMaximum(live.progress() > 0 ? 100 : 0); // A maximum of 0 shows activity without a share.
        bar->setValue(int(100 * live.progress()));
        show();
    });
    connect(&live, &LiveStage::loadingChanged, this, [this, &live] {
        if (live.isLoading() && !m_poll.isActive())
            m_poll.start();
        if (!live.isLoading()) {
            m_poll.stop();
            hide();
        }
    });
    connect(cancel, &QToolButton::clicked, &live, &LiveStage::cancel);
}

} // namespace lb
