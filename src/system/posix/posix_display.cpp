#include "system/system.h"

namespace lb {

#ifdef Q_OS_MACOS

QString adviceOnMissingOpenGl() {
    return "On a Mac, Lightbench must be started by the user who is logged in at its screen.";
}

// There is no EGL, so the commands get their context from Qt.
const char* platformForCommands() {
    return "cocoa";
}

bool chooseDisplay() {
    return true;
}

#else

QString adviceOnMissingOpenGl() {
    return "Install or update the driver of your graphics card. Without one, Mesa can draw in software: on Debian or "
           "Ubuntu, install libegl-mesa0, libglx-mesa0 and libgl1-mesa-dri, and set LIBGL_ALWAYS_SOFTWARE=1.";
}

const char* platformForCommands() {
    return "offscreen";
}

bool chooseDisplay() {
    if (!qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        return true;
    // Qt 6.4 would try only X11.
    return !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") && qputenv("QT_QPA_PLATFORM", "wayland");
}

#endif

} // namespace lb
