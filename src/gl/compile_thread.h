#pragma once

#include "gl/context.h"

#include <QThread>

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>

namespace lb {

/// Runs tasks in turn, in a context that shares a renderer's objects. A compile cannot be interrupted, so it
/// needs a thread of its own.
class CompileThread {
public:
    /// `makeContext` is called on the new thread, before this returns.
    explicit CompileThread(const std::function<std::unique_ptr<HeadlessContext>()>& makeContext);
    /// Waits for the task that is running, and drops the others.
    ~CompileThread();
    Q_DISABLE_COPY_MOVE(CompileThread)

    bool hasContext() const { return m_hasContext; }
    void post(std::function<void()> task);

private:
    /// Empty when the thread is to end.
    std::function<void()> takeNext();

    bool m_hasContext = false;
    std::mutex m_mutex;
    std::condition_variable m_wake;
    std::deque<std::function<void()>> m_tasks;
    bool m_isStopped = false;
    std::unique_ptr<QThread> m_thread;
};

} // namespace lb
