#include "gl/gl.h"

#include <array>

namespace lb {

void GlFence::wait() const {
    constexpr GLuint64 nanosecondsAtATime = 100'000'000;
    while (glClientWaitSync(m_sync, 0, nanosecondsAtATime) == GL_TIMEOUT_EXPIRED)
        continue;
}

Result<> takeGlError() {
    const GLenum first = glGetError();
    for (GLenum next = first; next != GL_NO_ERROR && next != GL_CONTEXT_LOST;)
        next = glGetError();
    if (first == GL_NO_ERROR)
        return {};
    if (first == GL_CONTEXT_LOST)
        return fail("the graphics driver was reset", ErrorKind::ContextLost);
    if (first == GL_OUT_OF_MEMORY)
        return fail("the graphics driver ran out of memory");
    return fail(QString("the graphics driver refused to draw this (OpenGL error 0x%1)").arg(first, 0, 16));
}

Result<> checkFramebuffer() {
    if (const GLenum status = glCheckFramebufferStatus(GL_FRAMEBUFFER); status != GL_FRAMEBUFFER_COMPLETE)
        return takeGlError().and_then([&]() -> Result<> {
            return fail(
                QString("the graphics driver cannot draw into such a picture (OpenGL error 0x%1)").arg(status, 0, 16));
        });
    return {};
}

int glLimit(GLenum name) {
    std::array<GLint, 2> values{};
    glGetIntegerv(name, values.data());
    return values[0];
}

void setEnabled(GLenum capability, bool enabled) {
    (enabled ? glEnable : glDisable)(capability);
}

void setViewport(const QRect& area) {
    glViewport(area.x(), area.y(), area.width(), area.height());
}

void bindClamped(GLenum target, const GlTexture& texture, GLint filter) {
    glActiveTexture(GL_TEXTURE0 + 47); // The last of OpenGL 3.3's units. No shader reads it, so none is disturbed.
    glBindTexture(target, texture.name());
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
    for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R})
        glTexParameteri(target, axis, GL_CLAMP_TO_EDGE);
}

Result<> RenderTarget::prepare(QSize size, const std::vector<GLenum>& colorFormats, const GlTexture* depth) {
    bind();
    if (size == m_size && colorFormats == m_formats)
        return {};
    m_size = size;
    m_formats = colorFormats;
    m_colors = std::vector<GlTexture>(colorFormats.size());
    std::vector<GLenum> attachments;
    for (size_t i = 0; i < colorFormats.size(); ++i) {
        bindClamped(GL_TEXTURE_2D, m_colors[i], GL_LINEAR);
        glTexImage2D(GL_TEXTURE_2D, 0, GLint(colorFormats[i]), size.width(), size.height(), 0, GL_RGBA, GL_FLOAT,
                     nullptr);
        attachments.push_back(GLenum(GL_COLOR_ATTACHMENT0 + i));
        glFramebufferTexture(GL_FRAMEBUFFER, attachments.back(), m_colors[i].name(), 0);
    }
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, depth ? depth->name() : 0, 0);
    glDrawBuffers(GLsizei(attachments.size()), attachments.data());
    return checkFramebuffer().map_error([this](const Error& error) {
        m_size = {};
        return error;
    });
}

void allocateDepthStencil(const GlTexture& texture, QSize size) {
    bindClamped(GL_TEXTURE_2D, texture, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8, size.width(), size.height(), 0, GL_DEPTH_STENCIL,
                 GL_UNSIGNED_INT_24_8, nullptr);
}

} // namespace lb
