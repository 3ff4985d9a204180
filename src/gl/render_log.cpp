#include "gl/render_log.h"

#include "gl/gl.h"

namespace lb {

Q_LOGGING_CATEGORY(renderLog, "lightbench.render", QtInfoMsg)

namespace {

void APIENTRY logDriverMessage(GLenum /*source*/, GLenum /*type*/, GLuint /*id*/, GLenum /*severity*/,
                               GLsizei /*length*/, const GLchar* message, const void* /*user*/) {
    qCDebug(renderLog, "driver: %s", message);
}

} // namespace

void logDriverMessages() {
    if (!renderLog().isDebugEnabled() || !epoxy_has_gl_extension("GL_KHR_debug"))
        return;
    glEnable(GL_DEBUG_OUTPUT);
    glDebugMessageCallback(logDriverMessage, nullptr);
}

LoggedPass::LoggedPass(const char* name) : m_name(name) {
    if (renderLog().isDebugEnabled())
        m_clock.start();
}

LoggedPass::~LoggedPass() {
    if (!m_clock.isValid())
        return;
    waitForGpu();
    qCDebug(renderLog, "%s: %.1f ms", m_name, double(m_clock.nsecsElapsed()) / 1e6);
}

} // namespace lb
