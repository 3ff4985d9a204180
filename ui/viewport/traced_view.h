#pragma once

#include "viewport/trace_worker.h"

#include <QPointer>
#include <QTimer>
#include <QWidget>

namespace lb {

/// The window's side of tracing: it knows which changes keep the samples, and holds what has come of them so far.
class TracedView : public QObject {
    Q_OBJECT
public:
    /// It rests while a dialog, such as an export's, blocks the widget.
    TracedView(QWidget& widget, RenderQueue& queue);
    ~TracedView() override;

    /// Goes on with the samples if they serve, and else starts anew once the changes pause.
    void show(const Stage& stage, QSize size);
    /// For a stage that is shown in real time. If it is the traced one, the samples wait for its return.
    void leaveFor(const Stage& stage, QSize size);
    /// Frees the last traced scene and the renderer that holds it, unless there are samples to keep.
    /// True while that is still under way.
    bool endIdleWorker();
    bool hasPictureFor(const Stage& stage, QSize size) const;

    /// Null until the first is there, which may be smaller than was asked for.
    const QImage& picture() const { return m_latest.picture; }
    ProbePaths paths() const { return m_latest.paths.value_or(ProbePaths()); }
    std::optional<double> meanError() const { return m_latest.meanError; }
    std::optional<ComparedColors> compared() const { return m_latest.compared; }
    int samples() const { return m_latest.samples; }
    bool isDone() const { return m_latest.isFinal && m_latest.order == m_order.number; }
    /// "Traced · 37 of 256 samples · 50 s left"
    QString readout() const;

Q_SIGNALS:
    void advanced();
    /// There are a new picture or new paths.
    void changed();
    void failed(const lb::Error& error);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool keepsSamplesFor(const Stage& stage, QSize size) const;
    void dropSamples();
    void send();
    void take(const TraceReport& report);

    RenderQueue& m_queue;
    QPointer<TraceWorker> m_worker;
    QPointer<TraceWorker> m_endingWorker;
    TraceOrder m_order;
    TraceReport m_latest; ///< All reports on these samples, laid over each other.
    QTimer m_delay;
    bool m_isShown = false;
    bool m_isBlocked = false;
    bool m_hasTraced = false;
};

} // namespace lb
