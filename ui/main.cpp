#include "assets/import/import_process.h"
#include "cli/commands.h"
#include "window/application.h"

#include <QCoreApplication>

#include <clocale>

int main(int argc, char** argv) {
    QStringList arguments;
    for (int i = 1; i < argc; ++i)
        arguments << QString::fromLocal8Bit(argv[i]);
    const bool isImporter = arguments.size() >= 2 && arguments.first() == lb::importCommand;
    if (!isImporter && !lb::wantsCommandLine(arguments)) {
        arguments.removeOne("--");
        return lb::runWindow(argv[0], arguments);
    }

    int ownArguments = 1; // Qt would take some of ours for its own.
    const QCoreApplication application(ownArguments, argv);
    std::setlocale(LC_ALL, "C"); // Qt has just adopted the user's, in which libraries read 1.5 as 1 and fold I to ı.
    if (isImporter)
        return lb::serveImport(arguments[1], arguments.mid(2)) ? 0 : 1;
    return int(lb::runCommandLine(arguments));
}
