#include "gl/context.h"

#include <QGuiApplication>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QThread>

namespace lb {
namespace {

struct QtContext : HeadlessContext {
    QOpenGLContext context;
};

struct QtContextWithSurface : HeadlessContext {
    ContextSurface surface;
    std::unique_ptr<HeadlessContext> context = surface.makeContext();
};

} // namespace

QString missingOpenGl(const QString& offered) {
    return "Lightbench needs OpenGL 3.3, " +
           (offered.isEmpty() ? "which was not found" : "and this graphics driver offers only " + offered) + ". " +
           adviceOnMissingOpenGl();
}

std::unique_ptr<HeadlessContext> makeHeadlessContext() {
    auto own = makeSystemContext();
    const auto* application = qobject_cast<QGuiApplication*>(QCoreApplication::instance());
    if (own || hasMemoryLimit() || !application || application->thread() != QThread::currentThread())
        return own;
    auto ofQt = std::make_unique<QtContextWithSurface>();
    return ofQt->context ? std::move(ofQt) : nullptr;
}

QSurfaceFormat desktopGlFormat() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL); // Left open, Qt takes OpenGL ES on NVIDIA under Wayland.
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setOption(QSurfaceFormat::ResetNotification);
    return format;
}

ContextSurface::ContextSurface() : m_surface(std::make_unique<QOffscreenSurface>()) {
    m_surface->setFormat(desktopGlFormat());
    m_surface->create();
}

ContextSurface::~ContextSurface() = default;

std::unique_ptr<HeadlessContext> ContextSurface::makeContext(Sharing sharing) const {
    auto made = std::make_unique<QtContext>();
    made->context.setFormat(desktopGlFormat());
    if (sharing == Sharing::WithWindows)
        made->context.setShareContext(QOpenGLContext::globalShareContext());
    const bool isMade = made->context.create() && (sharing == Sharing::None || made->context.shareContext());
    return isMade && made->context.makeCurrent(m_surface.get()) ? std::move(made) : nullptr;
}

} // namespace lb
