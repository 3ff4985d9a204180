#include "viewport/trace_thread.h"

#include "render/headless_renderer.h"

namespace lb {

TraceThread::~TraceThread() {
    stop();
    wait();
}

void TraceThread::order(const TraceOrder& next) {
    const std::lock_guard lock(m_mutex);
    m_next = next;
    m_progress = next.progress;
    m_wake.notify_one();
}

void TraceThread::stop() {
    const std::lock_guard lock(m_mutex);
    m_isStopped = true;
    if (m_progress)
        m_progress->cancelled = true;
    m_wake.notify_one();
}

bool TraceThread::waitForWork(TraceRun& work) {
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

void TraceThread::run() {
    std::optional<Result<HeadlessRenderer>> renderer;
    for (TraceRun work; waitForWork(work);) {
        if (!renderer)
            renderer = HeadlessRenderer::createOn(m_surface);
        const TraceReport report = *renderer ? work.step(***renderer) : work.giveUp(renderer->error());
        if (report.error && report.error->kind == ErrorKind::ContextLost)
            renderer.reset();
        Q_EMIT reported(report);
    }
}

} // namespace lb
