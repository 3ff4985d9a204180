#include "window/application.h"

#include "base/memory.h"
#include "cli/console.h"
#include "output/packaged_fonts.h"
#include "render/headless_renderer.h"
#include "system/system.h"
#include "widgets/accessible_combo.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"
#include "window/main_window.h"

#include <clocale>
#include <cstdlib>

namespace lb {
namespace {

/// Qt aborts where it cannot use the display.
void reportFailedStart(QtMsgType type, const QMessageLogContext& /*context*/, const QString& text) {
    if (type != QtFatalMsg)
        return printMessage(text);
    printMessage(
        "the window cannot be opened on this display. On Wayland, Qt needs its plugin (on Debian: qt6-wayland).");
    std::_Exit(int(ExitStatus::FileError));
}

Result<> checkOpenGl() {
    const ContextSurface surface;
    const auto context = surface.makeContext();
    if (!context)
        return fail(missingOpenGl());
    return Renderer::create().map([](const auto&) {});
}

} // namespace

bool Application::notify(QObject* receiver, QEvent* event) {
    const auto handled = withinMemory([&] { return Result<bool>(QApplication::notify(receiver, event)); });
    if (handled || std::exchange(m_isReporting, true))
        return handled.value_or(true);
    const auto report = [this] {
        showError(activeWindow(), "There is not enough memory for that. Your work is still open, and can be saved.");
        m_isReporting = false;
    };
    QMetaObject::invokeMethod(this, report, Qt::QueuedConnection);
    return true;
}

void prepareForWindow() {
    QSurfaceFormat::setDefaultFormat(desktopGlFormat());
    QApplication::setAttribute(Qt::AA_ShareOpenGLContexts);
}

void setUpApplication() {
    std::setlocale(LC_NUMERIC, "C"); // Qt has just adopted the user's, in which libraries read 1.5 as 1.
    QApplication::setOrganizationName("lightbench");
    QApplication::setApplicationName("lightbench");
    QApplication::setDesktopFileName("org.lightbench.Lightbench");
    QApplication::setApplicationVersion(LIGHTBENCH_VERSION);
    addPackagedFonts();
    applyTheme();
    makeDropDownsAccessible();
}

int runWindow(char* programName, const QStringList& files) {
    if (!chooseDisplay()) {
        printMessage("there is no display to open the window on. The commands in \"lightbench --help\" need none.");
        return int(ExitStatus::FileError);
    }
    exitWhenMemoryRunsOut("lightbench: there is not enough memory. The next start offers the unsaved work again.\n");
    prepareForWindow();
    int argc = 1;
    std::array<char*, 2> argv{programName, nullptr};

    const QtMessageHandler usual = qInstallMessageHandler(reportFailedStart);
    const Application application(argc, argv.data());
    qInstallMessageHandler(usual);
    setUpApplication();
    if (const auto usable = checkOpenGl(); !usable) {
        printMessage(usable.error().message);
        if (QApplication::platformName() != "offscreen")
            showError(nullptr, usable.error().message);
        return int(ExitStatus::FileError);
    }
    MainWindow window(QApplication::applicationFilePath());
    window.show();
    if (!window.recovery().offer(&window))
        window.recovery().offerAgainSoon(&window);
    window.files().open(files);
    return QApplication::exec();
}

} // namespace lb
