#include "render/headless_context.h"

#include "base/system.h"

#include <QGuiApplication>
#include <QOffscreenSurface>
#include <QOpenGLContext>

namespace lb {
namespace {

struct QtContext : HeadlessContext {
    QOffscreenSurface surface;
    QOpenGLContext context;
};

} // namespace

QSurfaceFormat desktopGlFormat() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL); // Left open, Qt takes OpenGL ES on NVIDIA under Wayland.
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    return format;
}

std::unique_ptr<HeadlessContext> makeQtContext() {
    if (!qobject_cast<QGuiApplication*>(QCoreApplication::instance()) || QGuiApplication::platformName() == "offscreen")
        return nullptr;
    const QSurfaceFormat format = desktopGlFormat();
    auto made = std::make_unique<QtContext>();
    made->surface.setFormat(format);
    made->surface.create();
    made->context.setFormat(format);
    return made->context.create() && made->context.makeCurrent(&made->surface) ? std::move(made) : nullptr;
}

Result<HeadlessRenderer> HeadlessRenderer::create() {
    std::unique_ptr<HeadlessContext> context = makeEglContext();
    if (!context)
        context = makeQtContext();
    if (!context && hasMemoryLimit())
        return fail("OpenGL 3.3 did not start. There may not be enough memory for it under the limit that is set");
    if (!context)
        return fail(
            "no OpenGL 3.3 was found. Without a GPU, Mesa provides it (on Debian: libegl-mesa0 and libgl1-mesa-dri)");
    return Renderer::create().map([&](std::unique_ptr<Renderer>&& renderer) {
        return HeadlessRenderer{std::move(context), std::move(renderer)};
    });
}

} // namespace lb
