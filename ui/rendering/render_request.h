#pragma once

#include "base/memory.h"
#include "rendering/render_queue.h"

#include <shared_mutex>

namespace lb {

/// Asks the queue for one kind of work, of which the newest wins, and hands its result to the window's thread.
class RenderRequest {
public:
    /// For a renderer on the render thread. Work that has begun is finished and delivered although a newer one follows,
    /// so that a drag gets frames. It must own all that it uses, as nothing waits for it.
    RenderRequest(RenderQueue& queue, RenderQueue::RendererId renderer) : m_queue(queue), m_renderer(renderer) {}
    /// For a worker. Newer work cancels the older. The destructor waits for it, so it may refer to the request's owner.
    explicit RenderRequest(RenderQueue& queue) : m_queue(queue) {}
    ~RenderRequest();
    Q_DISABLE_COPY_MOVE(RenderRequest)

    /// `work(Renderer&, Progress&)` returns a Result. `done(result)` follows, unless the work is cancelled first.
    template <class Work, class Done>
    void start(Work work, Done done) {
        using Outcome = std::invoke_result_t<Work, Renderer&, Progress&>;
        post([work, done](const Result<Renderer*>& renderer, Progress& progress) {
            const Outcome outcome =
                renderer ? withinMemory([&] { return work(**renderer, progress); }) : Outcome(fail(renderer));
            return Finished{[done, outcome] { done(outcome); }, failedWith(outcome, ErrorKind::ContextLost)};
        });
    }
    /// Nothing that was started so far is delivered.
    void cancel();

    bool isRunning() const { return m_awaited != 0; }
    double fraction() const { return isRunning() ? m_progress->overall() : 0; }
    QString summary() const { return isRunning() ? m_progress->summary() : QString(); }

private:
    struct Finished {
        std::function<void()> deliver;
        bool lostContext = false;
    };
    /// What its jobs know of the request, which they may outlive.
    struct Link {
        std::shared_mutex running;
        std::mutex delivering;
        RenderRequest* request = nullptr;
    };

    void post(std::function<Finished(const Result<Renderer*>&, Progress&)> work);

    RenderQueue& m_queue;
    std::optional<RenderQueue::RendererId> m_renderer;
    std::shared_ptr<Link> m_link;
    std::shared_ptr<Progress> m_progress; ///< Of all work since the last cancel().
    int m_started = 0;
    int m_awaited = 0; ///< The number of the newest work, until it is delivered.
    QObject m_receiver;
};

} // namespace lb
