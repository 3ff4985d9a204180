#pragma once

#include <QSurfaceFormat>

#include <memory>

class QOffscreenSurface;

namespace lb {

/// What every context that Qt makes must be asked for.
QSurfaceFormat desktopGlFormat();

/// An OpenGL context that needs no window, current in its thread for as long as it lives.
class HeadlessContext {
public:
    HeadlessContext() = default;
    virtual ~HeadlessContext() = default;
    Q_DISABLE_COPY_MOVE(HeadlessContext)

    /// A context for another thread, which calls this, that shares its objects. Null if there can be none.
    virtual std::unique_ptr<HeadlessContext> makeSharing() const { return nullptr; }
};

/// Works with no display. Null where there is no EGL, or no OpenGL 3.3 through it.
std::unique_ptr<HeadlessContext> makeEglContext();

/// What a context that Qt makes is current on. It must be made and destroyed on the window's thread, and needs a
/// display.
class ContextSurface {
public:
    /// Textures, programs and fences can be shared with the windows' contexts.
    enum class Sharing { None, WithWindows };

    ContextSurface();
    ~ContextSurface();
    Q_DISABLE_COPY_MOVE(ContextSurface)

    /// On any thread, but one at a time. Null if there is no OpenGL 3.3.
    std::unique_ptr<HeadlessContext> makeContext(Sharing sharing = Sharing::None) const;

private:
    std::unique_ptr<QOffscreenSurface> m_surface;
};

} // namespace lb
