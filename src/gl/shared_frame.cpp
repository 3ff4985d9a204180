#include "gl/shared_frame.h"

#include "gl/gl.h"

#include <atomic>

namespace lb {

struct SharedFrame {
    GLuint texture = 0;
    QSize size;
    std::optional<GlFence> lastRead; ///< By the window, whose GPU commands may still be under way when it lets go.
    std::atomic<bool> isHeld = false;
};

QSize sizeOf(const SharedFrame& frame) {
    return frame.size;
}

struct FrameRing::Slot {
    Slot() = default;
    ~Slot() { frame->lastRead.reset(); } // The last holder of the frame may have no context.
    Q_DISABLE_COPY_MOVE(Slot)

    RenderTarget target;
    std::shared_ptr<SharedFrame> frame = std::make_shared<SharedFrame>();
};

FrameRing::FrameRing() = default;
FrameRing::~FrameRing() = default;

Result<SharedFramePointer> FrameRing::draw(QSize size, const std::function<Result<>(unsigned)>& draw) {
    const auto free = std::ranges::find_if(m_slots, [](const auto& slot) { return !slot->frame->isHeld; });
    Slot& slot = free == m_slots.end() ? *m_slots.emplace_back(std::make_unique<Slot>()) : **free;
    if (slot.frame->lastRead)
        slot.frame->lastRead->wait();
    slot.frame->lastRead.reset();
    return slot.target.prepare(size, {GL_RGBA8}).and_then([&] { return draw(slot.target.framebuffer()); }).map([&] {
        waitForGpu(); // This also keeps the render thread from running ahead of the GPU.
        slot.frame->texture = slot.target.color().name();
        slot.frame->size = size;
        slot.frame->isHeld = true;
        return SharedFramePointer(slot.frame.get(),
                                  [owner = slot.frame](SharedFrame* frame) { frame->isHeld = false; });
    });
}

struct FramePresenter::Objects {
    GlFramebuffer source;
    GlTexture uploaded;
    qint64 uploadedKey = 0;

    /// `rows` are the source's that go to the bottom and to the top.
    void stretch(GLuint texture, int width, std::pair<int, int> rows, GLuint framebuffer, QSize size) const {
        const bool fits = QSize(width, std::abs(rows.second - rows.first)) == size;
        glDisable(GL_SCISSOR_TEST);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, source.name());
        // Attaching it is also what makes another context's changes visible here.
        glFramebufferTexture(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
        glBlitFramebuffer(0, rows.first, width, rows.second, 0, 0, size.width(), size.height(), GL_COLOR_BUFFER_BIT,
                          fits ? GL_NEAREST : GL_LINEAR);
        glFramebufferTexture(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 0, 0);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    }
};

FramePresenter::FramePresenter() : m_objects(std::make_unique<Objects>()) {}
FramePresenter::~FramePresenter() = default;

void FramePresenter::show(SharedFrame& frame, unsigned framebuffer, QSize size) {
    m_objects->stretch(frame.texture, frame.size.width(), {0, frame.size.height()}, framebuffer, size);
    frame.lastRead.emplace();
}

void FramePresenter::show(const QImage& picture, unsigned framebuffer, QSize size) {
    if (std::exchange(m_objects->uploadedKey, picture.cacheKey()) != picture.cacheKey()) {
        bindClamped(GL_TEXTURE_2D, m_objects->uploaded, GL_LINEAR);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, picture.width(), picture.height(), 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     picture.constBits());
        glActiveTexture(GL_TEXTURE0);
    }
    m_objects->stretch(m_objects->uploaded.name(), picture.width(), {picture.height(), 0}, framebuffer, size);
}

void FramePresenter::fill(const QColor& color) {
    glClearColor(color.redF(), color.greenF(), color.blueF(), 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

} // namespace lb
