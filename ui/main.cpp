#include "base/memory.h"
#include "cli/commands.h"
#include "cli/terminal_progress.h"
#include "import/import_process.h"
#include "output/packaged_fonts.h"
#include "programs/translator_process.h"
#include "system/system.h"
#include "window/application.h"

#include <QGuiApplication>
#include <QLoggingCategory>

#include <clocale>

constexpr const char* outOfMemory = "lightbench: there is not enough memory\n";

int main(int argc, char** argv) {
    QStringList arguments = lb::startProgram(argc, argv);
    if (arguments == QStringList{lb::translateCommand})
        return lb::serveTranslation() ? 0 : 1;
    const bool isImporter = arguments.size() >= 2 && arguments.first() == lb::importCommand;
    if (const qsizetype place = arguments.mid(0, arguments.indexOf("--")).indexOf("--verbose");
        place >= 0 && !isImporter) {
        arguments.removeAt(place);
        QLoggingCategory::setFilterRules("lightbench.*.debug=true");
    }
    if (!isImporter && !lb::wantsCommandLine(arguments)) {
        arguments.removeOne("--");
        return lb::runWindow(argv[0], arguments);
    }

    if (!isImporter) { // Its parent ends it, and gives it large pages in a way that does not count against its limit.
        lb::exitOnInterrupt();
        lb::exitWhenMemoryRunsOut(outOfMemory);
        lb::preferLargePages();
    }
    // Qt gets none of our arguments. Labels need its fonts, but the commands must not need a display.
    std::array<std::string, 2> platform{"-platform", lb::platformForCommands()};
    std::array<char*, 4> ownArguments{argv[0], platform[0].data(), platform[1].data(), nullptr};
    int ownCount = 3;
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& context, const QString& text) {
        if (type == QtFatalMsg ||
            QByteArray(context.category).startsWith("lightbench.")) // What else goes wrong is told in our own words.
            lb::printMessage(text);
        if (text.startsWith(
                "QThread::start")) // Qt tells of this in no other way, and would wait for the thread for ever.
            lb::exitAtOnce(outOfMemory, int(lb::ExitStatus::FileError));
    });
    qunsetenv("QT_QPA_PLATFORMTHEME");
    QGuiApplication::setDesktopSettingsAware(false);
    const auto application = isImporter ? std::make_unique<QCoreApplication>(ownCount, ownArguments.data())
                                        : std::make_unique<QGuiApplication>(ownCount, ownArguments.data());
    std::setlocale(LC_ALL, "C"); // Qt has just adopted the user's, in which libraries read 1.5 as 1 and fold I to ı.
    if (isImporter)
        return lb::serveImport(arguments[1], lb::ImportOptions::fromArguments(arguments.mid(2))) ? 0 : 1;
    lb::addPackagedFonts();
    return int(lb::runCommandLine(arguments));
}
