#include "system/system.h"
#include "system/windows/win32.h"

#include <array>

namespace lb {
namespace {

using CreateContext = HGLRC(WINAPI*)(HDC, HGLRC, const int*);

/// Windows makes a context only for a window, but that need never be shown.
class HiddenWindow {
public:
    HiddenWindow() {
        const WNDCLASSW kind{.style = CS_OWNDC,
                             .lpfnWndProc = DefWindowProcW,
                             .hInstance = GetModuleHandleW(nullptr),
                             .lpszClassName = L"LightbenchHeadless"};
        RegisterClassW(&kind); // It fails from the second time on, which does no harm.
        m_window = CreateWindowExW(0, kind.lpszClassName, L"", WS_POPUP, 0, 0, 1, 1, nullptr, nullptr, kind.hInstance,
                                   nullptr);
        m_device = m_window ? GetDC(m_window) : nullptr;
        const PIXELFORMATDESCRIPTOR format{.nSize = sizeof format,
                                           .nVersion = 1,
                                           .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
                                           .iPixelType = PFD_TYPE_RGBA,
                                           .cColorBits = 32};
        SetPixelFormat(m_device, ChoosePixelFormat(m_device, &format), &format);
    }
    ~HiddenWindow() { DestroyWindow(m_window); }
    Q_DISABLE_COPY_MOVE(HiddenWindow)

    HDC device() const { return m_device; }

private:
    HWND m_window;
    HDC m_device;
};

struct ContextDeleter {
    void operator()(HGLRC context) const { wglDeleteContext(context); }
};
using OwnedContext = std::unique_ptr<std::remove_pointer_t<HGLRC>, ContextDeleter>;

/// The function that makes a modern context can be asked for only while an old one is current.
CreateContext findCreateContext(HDC device) {
    const OwnedContext old(wglCreateContext(device));
    if (!old || !wglMakeCurrent(device, old.get()))
        return nullptr;
    const auto function = reinterpret_cast<void (*)()>(wglGetProcAddress("wglCreateContextAttribsARB"));
    wglMakeCurrent(nullptr, nullptr);
    return reinterpret_cast<CreateContext>(function);
}

OwnedContext makeCoreContext(CreateContext create, HDC device, HGLRC sharedWith) {
    // From WGL_ARB_create_context.
    constexpr int majorVersion = 0x2091, minorVersion = 0x2092, flags = 0x2094, profileMask = 0x9126;
    constexpr int forwardCompatible = 2, coreProfile = 1;
    constexpr std::array attributes{majorVersion,      3,           minorVersion, 3, flags,
                                    forwardCompatible, profileMask, coreProfile,  0};
    return OwnedContext(create ? create(device, sharedWith, attributes.data()) : nullptr);
}

class WglContext : public HeadlessContext {
public:
    /// The context for another thread is made now, since some drivers refuse to share with one that is current.
    WglContext() {
        const CreateContext create = findCreateContext(m_window.device());
        m_context = makeCoreContext(create, m_window.device(), nullptr);
        if (m_context)
            m_sharing = makeCoreContext(create, m_window.device(), m_context.get());
    }
    explicit WglContext(OwnedContext context) : m_context(std::move(context)) {}
    ~WglContext() override { wglMakeCurrent(nullptr, nullptr); }
    Q_DISABLE_COPY_MOVE(WglContext)

    bool makeCurrent() const { return m_context && wglMakeCurrent(m_window.device(), m_context.get()); }

    std::unique_ptr<HeadlessContext> makeSharing() const override {
        auto context = std::make_unique<WglContext>(std::move(m_sharing));
        return context->makeCurrent() ? std::move(context) : nullptr;
    }

private:
    HiddenWindow m_window;
    OwnedContext m_context;
    mutable OwnedContext m_sharing; ///< Until it is asked for.
};

} // namespace

std::unique_ptr<HeadlessContext> makeSystemContext() {
    auto context = std::make_unique<WglContext>();
    return context->makeCurrent() ? std::move(context) : nullptr;
}

QString adviceOnMissingOpenGl() {
    return "Install the newest graphics driver from Intel, AMD or NVIDIA, since the one that comes with Windows may "
           "have no OpenGL. In a virtual machine, turn on 3D acceleration. Over Remote Desktop, try at the computer "
           "itself.";
}

// The offscreen one would not find the system's fonts.
const char* platformForCommands() {
    return "windows";
}

bool chooseDisplay() {
    return true;
}

} // namespace lb
