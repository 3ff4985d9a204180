#pragma once

#include "base/result.h"

// Keep this out of any header that widgets include: libepoxy and Qt's GL headers exclude each other.
#include <epoxy/gl.h>

#include <QRect>

#include <utility>
#include <vector>

namespace lb {

/// Owns one OpenGL object. Its context must be current when it is made and when it is destroyed.
template <auto& Generate, auto& Delete>
class GlObject {
public:
    GlObject() { Generate(1, &m_name); }
    ~GlObject() { Delete(1, &m_name); }
    GlObject(GlObject&& other) noexcept : m_name(std::exchange(other.m_name, 0)) {}
    GlObject& operator=(GlObject&& other) noexcept {
        std::swap(m_name, other.m_name);
        return *this;
    }

    GLuint name() const { return m_name; }

private:
    GLuint m_name = 0;
};

using GlBuffer = GlObject<glGenBuffers, glDeleteBuffers>;
using GlFramebuffer = GlObject<glGenFramebuffers, glDeleteFramebuffers>;
using GlQuery = GlObject<glGenQueries, glDeleteQueries>;
using GlSampler = GlObject<glGenSamplers, glDeleteSamplers>;
using GlTexture = GlObject<glGenTextures, glDeleteTextures>;
using GlVertexArray = GlObject<glGenVertexArrays, glDeleteVertexArrays>;

/// A point in a context's commands. Any context that shares with it can wait for it.
class GlFence {
public:
    GlFence() : m_sync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0)) { glFlush(); }
    ~GlFence() { glDeleteSync(m_sync); }
    Q_DISABLE_COPY_MOVE(GlFence)

    /// Returns when the GPU has passed it, or the context is lost.
    void wait() const;

private:
    GLsync m_sync;
};

/// Returns when all that the current context was asked for has been drawn.
inline void waitForGpu() {
    GlFence().wait();
}

/// The first error since the last call.
Result<> takeGlError();
/// Whether the bound framebuffer can be drawn into.
Result<> checkFramebuffer();

/// OpenGL takes a place in a buffer as a pointer.
inline const void* bufferOffset(size_t bytes) {
    return reinterpret_cast<const void*>(bytes); // NOLINT(performance-no-int-to-ptr)
}

int glLimit(GLenum name);
void setEnabled(GLenum capability, bool enabled);
void setViewport(const QRect& area);
/// Binds the texture and has it clamped at its edges, with the given filter and no mipmaps.
void bindClamped(GLenum target, const GlTexture& texture, GLint filter);

/// A framebuffer with its textures.
class RenderTarget {
public:
    /// Allocates anew only if something changed. `depth` is a depth-stencil texture of the same size, or null.
    [[nodiscard]] Result<> prepare(QSize size, const std::vector<GLenum>& colorFormats,
                                   const GlTexture* depth = nullptr);
    void bind() const { glBindFramebuffer(GL_FRAMEBUFFER, m_framebuffer.name()); }

    GLuint framebuffer() const { return m_framebuffer.name(); }
    const GlTexture& color(size_t index = 0) const { return m_colors[index]; }
    QSize size() const { return m_size; }

private:
    GlFramebuffer m_framebuffer;
    std::vector<GlTexture> m_colors;
    std::vector<GLenum> m_formats;
    QSize m_size;
};

void allocateDepthStencil(const GlTexture& texture, QSize size);

} // namespace lb
