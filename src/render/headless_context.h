#pragma once

#include "render/renderer.h"

#include <QSurfaceFormat>

namespace lb {

/// An OpenGL context that needs no window, current in its thread for as long as it lives.
class HeadlessContext {
public:
    HeadlessContext() = default;
    virtual ~HeadlessContext() = default;
    Q_DISABLE_COPY_MOVE(HeadlessContext)
};

/// What every context that Qt makes must be asked for.
QSurfaceFormat desktopGlFormat();

/// Works with no display. Null where there is no EGL, or no OpenGL 3.3 through it.
std::unique_ptr<HeadlessContext> makeEglContext();
/// The fallback, which needs a QGuiApplication with a display.
std::unique_ptr<HeadlessContext> makeQtContext();

/// A renderer with a context of its own, for the command line and for background threads.
struct HeadlessRenderer {
    static Result<HeadlessRenderer> create();

    Renderer& operator*() const { return *renderer; }
    Renderer* operator->() const { return renderer.get(); }

    std::unique_ptr<HeadlessContext> context;
    std::unique_ptr<Renderer> renderer; ///< Declared last, so it is destroyed while the context is there.
};

} // namespace lb
