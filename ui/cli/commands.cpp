#include "cli/commands.h"

#include "base/memory.h"
#include "base/text.h"
#include "pictures/texture_sets.h"
#include "programs/shader_files.h"

#include <QFileInfo>

namespace lb {
namespace {

QString helpRow(const QString& term, const QString& meaning) {
    constexpr int termWidth = 26;
    return "\n  " + term.leftJustified(termWidth) + ' ' + meaning;
}

QString generalHelp() {
    QString help =
        "Lightbench, a lighting workbench.\n\nUsage: lightbench [FILE...]\n       lightbench COMMAND INPUT "
        "[OPTION...]\n\n"
        "With no command it opens the window. INPUT is a scene, a mesh, a lesson, or a measured or .brdf material.\n"
        "Pictures, or a folder of them, may follow it: they become its maps.\n"
        "Shader files may follow it too, or stand in its place: they become the program that draws "
        "it.\n\nCommands, which need no display:";
    for (const Command& command : allCommands())
        help += helpRow(command.name + ' ' + command.usage, command.summary);
    return help + "\n\nOptions:" + helpRow("-h, --help", "Shows this, or after a command its options.") +
           helpRow("-v, --version", "Shows the version.") +
           helpRow("--verbose",
                   "Logs passes, compiles and the graphics driver's messages, for a command or the window.") +
           "\n\nExit status: 0 done, 1 a file could not be read or written, 2 wrong usage.";
}

QString commandHelp(const Command& command) {
    QString help = "Usage: lightbench " + command.name + ' ' + command.usage + " [OPTION...]\n\n" + command.summary +
                   "\n\nOptions:";
    for (const QCommandLineOption& option : command.options) {
        QStringList spellings;
        for (const QString& name : option.names())
            spellings << (name.size() == 1 ? "-" : "--") + name;
        help += helpRow(spellings.join(", ") + ' ' + option.valueName(), option.description());
    }
    return help;
}

Outcome<> runCommand(const Command& command, const QStringList& arguments) {
    QCommandLineParser parser;
    parser.addOptions(command.options);
    parser.addOption(QCommandLineOption(QStringList{"h", "help"}));
    if (!parser.parse(arguments)) // The command's name stands where the parser expects the program's.
        return wrongUsage(parser.errorText());
    if (parser.isSet("help"))
        return printResult(commandHelp(command));
    const QStringList inputs = parser.positionalArguments();
    const auto mayFollowInput = [&](const QString& path) {
        return command.name != "handout" && command.name != "grade" &&
               (QFileInfo(path).isDir() || !mapPicturesIn(path).isEmpty() || isShaderFile(path));
    };
    const bool takesSeveral = !inputs.isEmpty() && command.takesSeveral && command.takesSeveral(parser);
    if ((inputs.isEmpty() && command.needsInput) ||
        (!takesSeveral && !std::ranges::all_of(inputs.mid(1), mayFollowInput)))
        return wrongUsage(command.name + " takes one INPUT: lightbench " + command.name + ' ' + command.usage);
    return withinMemory([&] { return command.run(parser); }, inputs.value(0));
}

Outcome<> dispatch(const QStringList& arguments) {
    QStringList names;
    for (const Command& command : allCommands()) {
        if (command.name == arguments.first())
            return runCommand(command, arguments);
        names << command.name;
    }
    if (arguments.contains("--help") || arguments.contains("-h") || arguments.first() == "help")
        return printResult(generalHelp());
    if (arguments.contains("--version") || arguments.contains("-v"))
        return printResult("lightbench " LIGHTBENCH_VERSION);
    for (const QString& argument : arguments)
        if (argument.startsWith('-') && (argument == arguments.first() || QFileInfo::exists(arguments.first())))
            return wrongUsage("the window takes no option " + inQuotes(argument) + "; a command must come first");
    return wrongUsage("there is no command or file " + inQuotes(arguments.first()) + "; the nearest command is " +
                      inQuotes(nearestWord(arguments.first(), names)));
}

} // namespace

std::vector<Command> allCommands() {
    return {renderCommand(), turntableCommand(), movieCommand(),   infoCommand(),    probeCommand(),
            exportCommand(), collectCommand(),   handoutCommand(), publishCommand(), fitCommand(),
            checkCommand(),  diagnoseCommand(),  gradeCommand(),   benchCommand(),   shaderCommand()};
}

bool wantsCommandLine(const QStringList& arguments) {
    const QStringList beforeDashes = arguments.mid(0, arguments.indexOf("--"));
    if (beforeDashes.isEmpty())
        return false;
    const QString& first = beforeDashes.first();
    const bool isBareWord = !first.contains('.') && !first.contains('/') && !QFileInfo::exists(first);
    return isBareWord || std::ranges::count(allCommands(), first, &Command::name) > 0 ||
           std::ranges::any_of(beforeDashes, [](const QString& argument) { return argument.startsWith('-'); });
}

ExitStatus runCommandLine(const QStringList& arguments) {
    const Outcome<> outcome = dispatch(arguments);
    if (outcome)
        return ExitStatus::Done;
    const Failure& failure = outcome.error();
    printMessage(failure.message + (failure.status == ExitStatus::WrongUsage ? "\nSee \"lightbench --help\"." : ""));
    return failure.status;
}

} // namespace lb
