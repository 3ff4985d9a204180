#include "viewport/viewport_renderer.h"

#include <QOffscreenSurface>
#include <QOpenGLContext>

namespace lb {

ViewportRenderer::ViewportRenderer()
    : m_surface(std::make_unique<QOffscreenSurface>()), m_context(std::make_unique<QOpenGLContext>()) {
    m_surface->create();
    m_context->create();
}

ViewportRenderer::~ViewportRenderer() {
    if (m_renderer && m_context->makeCurrent(m_surface.get()))
        m_renderer.reset();
}

Result<> ViewportRenderer::run(const std::function<Result<>()>& task) {
    if (!m_context->makeCurrent(m_surface.get()))
        return fail("this display offers no OpenGL 3.3");
    const auto done = qScopeGuard([this] { m_context->doneCurrent(); });
    if (!m_renderer) {
        auto made = Renderer::create();
        if (!made)
            return fail(made);
        m_renderer = std::move(*made);
    }
    return task();
}

} // namespace lb
