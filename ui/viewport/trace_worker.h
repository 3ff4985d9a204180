#pragma once

#include "rendering/render_queue.h"
#include "viewport/trace_run.h"

#include <condition_variable>
#include <mutex>

namespace lb {

/// Traces on one of the queue's workers, whose renderer keeps its shaders from one picture to the next. It belongs to
/// the queue, so that closing a viewport need not wait for it, and is deleted when it has ended.
class TraceWorker : public QObject {
    Q_OBJECT
public:
    explicit TraceWorker(RenderQueue& queue);

    /// Replaces an order that was not taken up yet. It never waits for tracing, nor does stop().
    void order(const TraceOrder& next);
    void stop();

Q_SIGNALS:
    void reported(const lb::TraceReport& report);
    /// After stop(), or when its context was lost.
    void ended();

private:
    void run(const Result<Renderer*>& renderer);
    /// False when it is to end.
    bool waitForWork(TraceRun& work);

    std::mutex m_mutex;
    std::condition_variable m_wake;
    std::optional<TraceOrder> m_next;
    std::shared_ptr<Progress> m_progress;
    bool m_isStopped = false;
};

} // namespace lb
