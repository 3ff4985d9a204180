#pragma once

#include "render/renderer.h"

class QOffscreenSurface;
class QOpenGLContext;

namespace lb {

/// A renderer on the window's thread, which takes turns there with those of other viewports.
/// It draws off screen: with OpenGL in a window, Qt composes all its widgets anew for each frame, and in software that
/// takes longer than a draft.
class ViewportRenderer {
public:
    ViewportRenderer();
    ~ViewportRenderer();
    Q_DISABLE_COPY_MOVE(ViewportRenderer)

    /// Runs the task with the context current.
    Result<> run(const std::function<Result<>()>& task);
    /// From the first run on there is one. What needs OpenGL must be called in a task.
    explicit operator bool() const { return m_renderer != nullptr; }
    Renderer& operator*() const { return *m_renderer; }
    Renderer* operator->() const { return m_renderer.get(); }

private:
    std::unique_ptr<QOffscreenSurface> m_surface;
    std::unique_ptr<QOpenGLContext> m_context;
    std::unique_ptr<Renderer> m_renderer;
};

} // namespace lb
