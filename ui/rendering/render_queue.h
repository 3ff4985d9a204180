#pragma once

#include "gl/context.h"
#include "render/renderer.h"

#include <QObject>
#include <QThreadPool>

#include <condition_variable>
#include <list>
#include <mutex>

namespace lb {

/// The one way in which a window gets anything drawn: see RenderRequest. It owns the render thread, which draws the
/// viewports, and the threads that compile shaders and run long jobs. Its methods are for the window's thread.
class RenderQueue : public QObject {
    Q_OBJECT
public:
    /// Names one of the renderers on the render thread. Each viewport has its own.
    using RendererId = int;

    struct Job {
        const void* tag = nullptr; ///< A newer job with the same tag takes the place of one that still waits.
        /// Gets the renderer, or why there is none. It returns whether the context was lost.
        std::function<bool(const Result<Renderer*>&)> run;
    };

    RenderQueue();
    /// Waits for the jobs that are running.
    ~RenderQueue() override;

    RendererId addRenderer() { return ++m_lastRenderer; }
    void removeRenderer(RendererId renderer);

    /// For work that takes about as long as a frame. It runs on the render thread.
    void post(RendererId renderer, Job job);
    /// For long work. It runs on a thread and with a renderer of its own, so it never holds up a viewport.
    void postToWorker(Job job);
    /// Drops the job with this tag that waits for the render thread, if there is one.
    void withdraw(const void* tag);

Q_SIGNALS:
    /// The driver was reset, as after a suspend. The renderers are made anew, and their frames are gone.
    void contextLost();

private:
    struct Waiting {
        RendererId renderer;
        Job job; ///< Without `run`, the renderer is to be removed.
    };

    void serve();
    std::optional<Waiting> takeNext();

    RendererId m_lastRenderer = 0;
    std::mutex m_mutex;
    std::condition_variable m_wake;
    std::list<Waiting> m_waiting;
    bool m_isStopped = false;
    ContextSurface m_renderSurface;
    ContextSurface m_compileSurface;
    std::list<ContextSurface> m_workerSurfaces;
    QThreadPool m_workers;
    std::unique_ptr<QThread> m_thread;
};

} // namespace lb
