#include "gl/compile_thread.h"

#include <future>

namespace lb {

CompileThread::CompileThread(const std::function<std::unique_ptr<HeadlessContext>()>& makeContext) {
    std::promise<bool> started;
    std::future<bool> hasContext = started.get_future();
    m_thread.reset(QThread::create([this, &makeContext, started = std::move(started)]() mutable {
        const auto context = makeContext();
        started.set_value(context != nullptr);
        while (const std::function<void()> task = takeNext())
            task();
    }));
    m_thread->setObjectName("compile");
    m_thread->start();
    m_hasContext = m_thread->isRunning() && hasContext.get();
}

CompileThread::~CompileThread() {
    {
        const std::scoped_lock lock(m_mutex);
        m_isStopped = true;
    }
    m_wake.notify_one();
    m_thread->wait();
}

void CompileThread::post(std::function<void()> task) {
    const std::scoped_lock lock(m_mutex);
    m_tasks.push_back(std::move(task));
    m_wake.notify_one();
}

std::function<void()> CompileThread::takeNext() {
    std::unique_lock lock(m_mutex);
    m_wake.wait(lock, [this] { return m_isStopped || !m_tasks.empty(); });
    if (m_isStopped)
        return {};
    std::function<void()> next = std::move(m_tasks.front());
    m_tasks.pop_front();
    return next;
}

} // namespace lb
