#include "viewport/trace_worker.h"

namespace lb {

TraceWorker::TraceWorker(RenderQueue& queue) : QObject(&queue) {
    connect(this, &TraceWorker::ended, this, &QObject::deleteLater);
    queue.postToWorker({.run = [this](const Result<Renderer*>& renderer) {
        run(renderer);
        QMetaObject::invokeMethod(this, &TraceWorker::ended);
        return false;
    }});
}

void TraceWorker::order(const TraceOrder& next) {
    const std::lock_guard lock(m_mutex);
    m_next = next;
    m_progress = next.progress;
    m_wake.notify_one();
}

void TraceWorker::stop() {
    const std::lock_guard lock(m_mutex);
    m_isStopped = true;
    if (m_progress)
        m_progress->cancelled = true;
    m_wake.notify_one();
}

bool TraceWorker::waitForWork(TraceRun& work) {
    const auto hasNews = [this] { return m_isStopped || m_next; };
    do {
        std::unique_lock lock(m_mutex);
        if (work.hasWork())
            m_wake.wait_for(lock, work.rest(), hasNews);
        else
            m_wake.wait(lock, hasNews);
        if (m_isStopped)
            return false;
        const auto next = std::exchange(m_next, std::nullopt);
        lock.unlock();
        if (next)
            work.take(*next);
    } while (!work.hasWork());
    return true;
}

void TraceWorker::run(const Result<Renderer*>& renderer) {
    for (TraceRun work; waitForWork(work);) {
        const TraceReport report = renderer ? work.step(**renderer) : work.giveUp(renderer.error());
        Q_EMIT reported(report);
        if (report.error && report.error->kind == ErrorKind::ContextLost)
            return;
    }
}

} // namespace lb
