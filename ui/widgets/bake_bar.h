#pragma once

#include "document/live_bake.h"

#include <QFrame>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QTimer>

namespace lb {

/// A strip that shows while a light map is being baked, or is out of date. It lies in a corner of the viewport,
/// which so keeps its size when a drag brings the strip up.
class BakeBar : public QFrame {
    Q_OBJECT
public:
    BakeBar(LiveBake& bake, QWidget& viewport);

    QString text() const { return isHidden() ? QString() : m_label->text(); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void refresh();
    void place();

    LiveBake& m_bake;
    QLabel* m_label;
    QProgressBar* m_progress;
    QPushButton* m_button;
    QTimer m_poll;
};

} // namespace lb
