#pragma once

#include "document/live_stage.h"

#include <QWidget>

namespace lb {

/// Progress and Cancel, shown once a load has taken long enough to be noticed.
class LoadIndicator : public QWidget {
    Q_OBJECT
public:
    explicit LoadIndicator(LiveStage& live);

private:
    QTimer m_poll;
};

} // namespace lb
