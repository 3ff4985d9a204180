#include "rendering/render_request.h"

namespace lb {

RenderRequest::~RenderRequest() {
    cancel();
    if (!m_link)
        return;
    if (!m_renderer)
        const std::unique_lock noneIsRunning(m_link->running);
    const std::scoped_lock lock(m_link->delivering);
    m_link->request = nullptr;
}

void RenderRequest::cancel() {
    m_queue.withdraw(this);
    if (m_progress)
        std::exchange(m_progress, nullptr)->cancelled = true;
    m_awaited = 0;
}

void RenderRequest::post(std::function<Finished(const Result<Renderer*>&, Progress&)> work) {
    if (!m_renderer)
        cancel();
    if (!m_progress)
        m_progress = std::make_shared<Progress>();
    if (!m_link) {
        m_link = std::make_shared<Link>();
        m_link->request = this;
    }
    m_awaited = ++m_started;
    auto run = [work = std::move(work), link = m_link, progress = m_progress,
                number = m_started](const Result<Renderer*>& renderer) {
        const std::shared_lock running(link->running);
        if (progress->cancelled)
            return false;
        const Finished finished = work(renderer, *progress);
        const std::scoped_lock lock(link->delivering);
        if (RenderRequest* request = link->request) {
            const auto deliver = [request, progress, number, tell = finished.deliver] {
                if (progress->cancelled)
                    return;
                if (request->m_awaited == number)
                    request->m_awaited = 0;
                tell();
            };
            QMetaObject::invokeMethod(&request->m_receiver, deliver, Qt::QueuedConnection);
        }
        return finished.lostContext;
    };
    m_renderer ? m_queue.post(*m_renderer, {this, std::move(run)}) : m_queue.postToWorker({this, std::move(run)});
}

} // namespace lb
