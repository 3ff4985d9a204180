#include "rendering/render_queue.h"

#include "base/memory.h"
#include "gl/compile_thread.h"
#include "render/headless_renderer.h"

#include <map>

namespace lb {
namespace {

/// All that lives on the render thread, and goes when its context is lost.
class RenderThreadState {
public:
    RenderThreadState(const ContextSurface& surface, const ContextSurface& compileSurface)
        : m_context(surface.makeContext(ContextSurface::Sharing::WithWindows)),
          m_compiler([&] { return compileSurface.makeContext(ContextSurface::Sharing::WithWindows); }) {}

    Result<Renderer*> renderer(RenderQueue::RendererId id) {
        if (!m_context)
            return fail("this display offers no OpenGL 3.3");
        if (m_renderers.contains(id))
            return m_renderers.at(id).get();
        return withinMemory(Renderer::create).map([&](std::unique_ptr<Renderer>&& made) {
            if (m_compiler.hasContext())
                made->compileInBackground([this](std::function<void()> task) { m_compiler.post(std::move(task)); });
            return (m_renderers[id] = std::move(made)).get();
        });
    }

    void remove(RenderQueue::RendererId id) { m_renderers.erase(id); }

private:
    std::unique_ptr<HeadlessContext> m_context;
    CompileThread m_compiler;
    std::map<RenderQueue::RendererId, std::unique_ptr<Renderer>> m_renderers;
};

} // namespace

RenderQueue::RenderQueue() : m_thread(QThread::create([this] { serve(); })) {
    m_workers.setMaxThreadCount(16); // Each is one dialog's or panel's, and none may wait for another's.
    m_thread->setObjectName("render");
    m_thread->start();
}

RenderQueue::~RenderQueue() {
    {
        const std::scoped_lock lock(m_mutex);
        m_isStopped = true;
    }
    m_wake.notify_one();
    m_thread->wait();
    m_workers.waitForDone();
}

void RenderQueue::removeRenderer(RendererId renderer) {
    post(renderer, {});
}

void RenderQueue::post(RendererId renderer, Job job) {
    withdraw(job.tag);
    const std::scoped_lock lock(m_mutex);
    m_waiting.push_back({renderer, std::move(job)});
    m_wake.notify_one();
}

void RenderQueue::withdraw(const void* tag) {
    const std::scoped_lock lock(m_mutex);
    m_waiting.remove_if([&](const Waiting& each) { return tag && each.job.tag == tag; });
}

void RenderQueue::postToWorker(Job job) {
    const auto surface = m_workerSurfaces.emplace(m_workerSurfaces.end());
    m_workers.start([this, job = std::move(job), surface] {
        {
            const auto made = withinMemory([&] { return HeadlessRenderer::createOn(*surface); });
            job.run(made.map([](const HeadlessRenderer& headless) { return headless.renderer.get(); }));
        }
        QMetaObject::invokeMethod(
            this, [this, surface] { m_workerSurfaces.erase(surface); }, Qt::QueuedConnection);
    });
}

std::optional<RenderQueue::Waiting> RenderQueue::takeNext() {
    std::unique_lock lock(m_mutex);
    m_wake.wait(lock, [this] { return m_isStopped || !m_waiting.empty(); });
    if (m_isStopped)
        return std::nullopt;
    Waiting next = std::move(m_waiting.front());
    m_waiting.pop_front();
    return next;
}

void RenderQueue::serve() {
    std::optional<RenderThreadState> state;
    while (const std::optional<Waiting> next = takeNext()) {
        if (!next->job.run) {
            if (state)
                state->remove(next->renderer);
            continue;
        }
        if (!state)
            state.emplace(m_renderSurface, m_compileSurface);
        if (next->job.run(state->renderer(next->renderer))) {
            state.reset();
            Q_EMIT contextLost();
        }
    }
}

} // namespace lb
