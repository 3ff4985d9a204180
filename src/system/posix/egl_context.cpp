#include "system/system.h"

#include <QByteArray>

#include <array>

#if __has_include(<epoxy/egl.h>)
#define EGL_NO_X11
#include <epoxy/egl.h>

namespace lb {
namespace {

class EglContext : public HeadlessContext {
public:
    explicit EglContext(EGLDisplay display, EGLContext sharedWith = EGL_NO_CONTEXT) : m_display(display) {
        if (display == EGL_NO_DISPLAY || !eglInitialize(display, nullptr, nullptr) || !eglBindAPI(EGL_OPENGL_API))
            return;
        const std::array<EGLint, 9> attributes{EGL_CONTEXT_MAJOR_VERSION,
                                               3,
                                               EGL_CONTEXT_MINOR_VERSION,
                                               3,
                                               EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                               EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                               EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE,
                                               EGL_TRUE,
                                               EGL_NONE};
        m_context = eglCreateContext(display, EGL_NO_CONFIG_KHR, sharedWith, attributes.data());
    }

    // The display is not terminated: it is one for the whole process, and other threads may be using it.
    ~EglContext() override {
        if (m_context == EGL_NO_CONTEXT)
            return;
        eglMakeCurrent(m_display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(m_display, m_context);
    }

    Q_DISABLE_COPY_MOVE(EglContext)

    bool makeCurrent() const {
        return m_context != EGL_NO_CONTEXT && eglMakeCurrent(m_display, EGL_NO_SURFACE, EGL_NO_SURFACE, m_context);
    }

    std::unique_ptr<HeadlessContext> makeSharing() const override {
        auto context = std::make_unique<EglContext>(m_display, m_context);
        return context->makeCurrent() ? std::move(context) : nullptr;
    }

private:
    EGLDisplay m_display;
    EGLContext m_context = EGL_NO_CONTEXT;
};

std::unique_ptr<HeadlessContext> contextOn(EGLenum platform, void* device) {
    auto context = std::make_unique<EglContext>(eglGetPlatformDisplayEXT(platform, device, nullptr));
    return context->makeCurrent() ? std::move(context) : nullptr;
}

} // namespace

std::unique_ptr<HeadlessContext> makeSystemContext() {
    // libepoxy ends the program at a call that the driver lacks, so each one is asked for first.
    const char* offered = epoxy_has_egl() ? eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS) : nullptr;
    const QByteArray extensions(offered);
    if (extensions.contains("EGL_MESA_platform_surfaceless"))
        if (auto context = contextOn(EGL_PLATFORM_SURFACELESS_MESA, nullptr))
            return context;
    EGLDeviceEXT device = nullptr;
    EGLint devices = 0;
    if (extensions.contains("EGL_EXT_platform_device") && eglQueryDevicesEXT(1, &device, &devices) && devices > 0)
        return contextOn(EGL_PLATFORM_DEVICE_EXT, device);
    return nullptr;
}

} // namespace lb

#else

std::unique_ptr<lb::HeadlessContext> lb::makeSystemContext() {
    return nullptr;
}

#endif
