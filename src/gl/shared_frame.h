#pragma once

#include "base/result.h"

#include <QImage>

#include <functional>
#include <memory>
#include <vector>

namespace lb {

// Pictures go from the render thread to a window as textures. This header has no OpenGL in it, so widgets may include
// it.

/// A finished picture. Its texture is not drawn into again while anyone holds this.
struct SharedFrame;
using SharedFramePointer = std::shared_ptr<SharedFrame>;

QSize sizeOf(const SharedFrame& frame);

/// The textures that one context draws into by turns, so that neither it nor the window waits for the other.
class FrameRing {
public:
    FrameRing();
    ~FrameRing();
    Q_DISABLE_COPY_MOVE(FrameRing)

    /// Has `draw` fill a free one through its framebuffer, and returns it when the GPU is done.
    Result<SharedFramePointer> draw(QSize size, const std::function<Result<>(unsigned framebuffer)>& draw);

private:
    struct Slot;
    std::vector<std::unique_ptr<Slot>> m_slots;
};

/// Stretches pictures over a framebuffer of a window's context, which must be current at every call. It needs no
/// shader.
class FramePresenter {
public:
    FramePresenter();
    ~FramePresenter();
    Q_DISABLE_COPY_MOVE(FramePresenter)

    void show(SharedFrame& frame, unsigned framebuffer, QSize size);
    /// For a picture that was made on the CPU, as RGBA8888. It is uploaded once.
    void show(const QImage& picture, unsigned framebuffer, QSize size);
    static void fill(const QColor& color);

private:
    struct Objects;
    std::unique_ptr<Objects> m_objects;
};

} // namespace lb
