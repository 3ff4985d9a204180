#pragma once

#include "gl/context.h"
#include "viewport/trace_run.h"

#include <QThread>

#include <condition_variable>
#include <mutex>

namespace lb {

/// Traces with a renderer of its own, which keeps its shaders from one picture to the next.
class TraceThread : public QThread {
    Q_OBJECT
public:
    using QThread::QThread;
    /// Waits for the step that is under way.
    ~TraceThread() override;

    /// Replaces an order that was not taken up yet. It never waits for tracing, nor does stop().
    void order(const TraceOrder& next);
    void stop();

Q_SIGNALS:
    void reported(const lb::TraceReport& report);

protected:
    void run() override;

private:
    /// False when the thread is to end.
    bool waitForWork(TraceRun& work);

    ContextSurface m_surface;
    std::mutex m_mutex;
    std::condition_variable m_wake;
    std::optional<TraceOrder> m_next;
    std::shared_ptr<Progress> m_progress;
    bool m_isStopped = false;
};

} // namespace lb
