#include "base/file_writing.h"
#include "cli/input.h"
#include "cli/terminal_progress.h"
#include "output/collect.h"
#include "teaching/lesson_pack.h"

#include <QFileInfo>

namespace lb {
namespace {

Outcome<> collect(const QCommandLineParser& arguments) {
    const QString input = arguments.positionalArguments().first();
    const QString folder = arguments.value("output");
    if (folder.isEmpty())
        return wrongUsage("collect needs -o FOLDER");
    if (const auto distinct = isLessonPack(folder) ? checkNotAnInput(folder, filesNamedBy(arguments)) : Result<>();
        !distinct)
        return fail(distinct);
    StageLoader loader(QCoreApplication::applicationFilePath());
    const QString name = QFileInfo(input).completeBaseName();
    const auto reported = [](const Result<QStringList>& missing) {
        return outcomeOf(missing.map([](const QStringList& files) { printWarnings(files); }));
    };
    if (isLessonFile(input))
        return lessonFrom(arguments).and_then([&](const Lesson& lesson) {
            TerminalProgress progress;
            return reported(isLessonPack(folder) ? packLesson(loader, lesson, folder, progress)
                                                 : collectLesson(loader, lesson, name, folder, progress));
        });

    if (isLessonPack(folder))
        return wrongUsage("only a lesson can be packed into one file");
    std::vector<Problem> warnings;
    return sceneFrom(arguments, warnings).and_then([&](const Scene& scene) {
        printWarnings(warnings);
        TerminalProgress progress;
        return reported(collectScene(loader, scene, name, folder, progress));
    });
}

} // namespace

Command collectCommand() {
    return {"collect", "INPUT -o FOLDER", "Copies a scene or lesson with all that it uses into a new folder.",
            QList<QCommandLineOption>{
                {{"o", "output"}, "A folder that is new or empty; for a lesson also one .lbpack file.", "FOLDER"}} +
                sceneOptions(),
            collect};
}

} // namespace lb
