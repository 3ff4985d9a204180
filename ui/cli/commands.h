#pragma once

#include "cli/console.h"

#include <QCommandLineParser>

namespace lb {

struct Command {
    QString name;
    QString usage; ///< What follows the name.
    QString summary;
    QList<QCommandLineOption> options;
    /// The parser holds INPUT as its first positional argument. Any others are maps.
    Outcome<> (*run)(const QCommandLineParser& arguments);
    bool needsInput = true;
    /// Whether, with these arguments, it takes any number of inputs instead.
    bool (*takesSeveral)(const QCommandLineParser& arguments) = nullptr;
};

Command renderCommand();
Command infoCommand();
Command turntableCommand();
Command movieCommand();
Command collectCommand();
Command probeCommand();
Command handoutCommand();
Command publishCommand();
Command exportCommand();
Command fitCommand();
Command checkCommand();
Command diagnoseCommand();
Command gradeCommand();
Command benchCommand();
Command shaderCommand();

std::vector<Command> allCommands();

/// Whether the arguments (without the program's name) ask for anything but the window.
bool wantsCommandLine(const QStringList& arguments);
/// Needs an application object.
ExitStatus runCommandLine(const QStringList& arguments);

} // namespace lb
