#pragma once

#include "system/system.h"

#include <QSurfaceFormat>

#include <memory>

class QOffscreenSurface;

namespace lb {

/// What every context that Qt makes must be asked for.
QSurfaceFormat desktopGlFormat();
/// The error for a driver that has no OpenGL 3.3, with what the user can do. `offered` is what it has instead.
QString missingOpenGl(const QString& offered = {});

/// The system's own where it has one, which needs no display. Otherwise, as on macOS, it is one of Qt's, and only the
/// main thread can make it. Null if there is no OpenGL 3.3.
std::unique_ptr<HeadlessContext> makeHeadlessContext();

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
