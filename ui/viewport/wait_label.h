#pragma once

#include <QLabel>
#include <QTimer>

namespace lb {

/// Says in the viewport that its picture is not the one that was asked for yet. A short wait is not worth a word.
class WaitLabel : public QLabel {
    Q_OBJECT
public:
    struct State {
        size_t missedShaders = 0;
        bool isLoading = false;
        bool isDrawing = false;
    };

    explicit WaitLabel(QWidget& viewport);

    void showState(const State& state);
    /// A picture has come, so the wait for the next one starts now.
    void restart();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void place();

    QTimer m_delay;
};

} // namespace lb
