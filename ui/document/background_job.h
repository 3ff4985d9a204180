#pragma once

#include "base/memory.h"
#include "base/progress.h"

#include <QFutureWatcher>
#include <QThreadPool>
#include <QtConcurrentRun>

#include <memory>

namespace lb {

/// Runs one piece of work at a time on a thread of its own, and hands the result to the window's thread.
class BackgroundJob {
public:
    BackgroundJob() { m_thread.setMaxThreadCount(1); }
    /// Cancels the work and waits for it, so the work may refer to the job's owner.
    ~BackgroundJob() { cancel(); }
    Q_DISABLE_COPY_MOVE(BackgroundJob)

    /// Cancels what was running. `work(Progress&)` runs in the background; `done(result)` follows unless cancelled.
    template <class Work, class Done>
    void start(Work work, Done done) {
        cancel();
        const auto progress = m_progress = std::make_shared<Progress>();
        auto* watcher = new QFutureWatcher<std::invoke_result_t<Work, Progress&>>(&m_receiver);
        QObject::connect(watcher, &QFutureWatcherBase::finished, &m_receiver, [this, watcher, progress, done] {
            watcher->deleteLater();
            if (progress->cancelled)
                return;
            m_progress.reset();
            done(watcher->result());
        });
        watcher->setFuture(QtConcurrent::run(&m_thread, [work, progress] {
            if constexpr (requires { work(*progress).error(); })
                return withinMemory([&] { return work(*progress); });
            else // Its exception reaches the window's thread with the result: see Application.
                return work(*progress);
        }));
    }

    void cancel() {
        if (m_progress)
            std::exchange(m_progress, nullptr)->cancelled = true;
    }

    bool isRunning() const { return m_progress != nullptr; }
    double fraction() const { return m_progress ? m_progress->overall() : 0; }
    QString summary() const { return m_progress ? m_progress->summary() : QString(); }

private:
    QObject m_receiver;
    std::shared_ptr<Progress> m_progress;
    QThreadPool m_thread;
};

} // namespace lb
