#include "analysis/student_copy.h"
#include "base/file_writing.h"
#include "cli/input.h"
#include "cli/terminal_progress.h"
#include "library/preset_library.h"
#include "library/preset_pack.h"
#include "output/collect.h"
#include "render/headless_renderer.h"
#include "teaching/lesson_pack.h"

#include <QFileInfo>

namespace lb {
namespace {

bool packsPresets(const QCommandLineParser& arguments) {
    const QString first = arguments.positionalArguments().first();
    return isLessonPack(arguments.value("output")) && (!isLessonFile(first) || isPresetPack(first));
}

Outcome<std::vector<Preset>> presetsNamedBy(const QCommandLineParser& arguments) {
    if (arguments.isSet("preset") || arguments.isSet("set") || arguments.isSet("material"))
        return wrongUsage("presets are packed as they are, without --preset, --material or --set");
    std::vector<Preset> presets;
    for (const QString& name : arguments.positionalArguments()) {
        const bool isFile = QFileInfo(name).isFile();
        if (isFile && !isLessonPack(name) && !isSceneFile(name))
            return wrongUsage("only a lesson or presets can be packed into one file");
        const auto found = isFile ? readPresets(name)
                                  : PresetLibrary().find(name).map([](const Preset& one) { return std::vector{one}; });
        if (!found)
            return fail(found);
        if (!std::ranges::all_of(*found, [](const Preset& preset) { return preset.file.isPreset(); }))
            return wrongUsage("only a lesson or presets can be packed into one file, and " + name + " is a scene");
        presets.insert(presets.end(), found->begin(), found->end());
    }
    return presets;
}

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
    if (arguments.isSet("for-students") && (!isLessonFile(input) || packsPresets(arguments)))
        return wrongUsage("--for-students needs a lesson");
    if (arguments.isSet("for-students"))
        return lessonFrom(arguments).and_then([&](const Lesson& lesson) {
            return reported(HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
                TerminalProgress progress;
                return collectForStudents(*renderer, loader, lesson, name, folder, progress);
            }));
        });
    if (packsPresets(arguments))
        return presetsNamedBy(arguments).and_then([&](const std::vector<Preset>& presets) {
            TerminalProgress progress;
            return reported(packPresets(loader, presets, folder, progress));
        });
    if (isLessonFile(input))
        return lessonFrom(arguments).and_then([&](const Lesson& lesson) {
            TerminalProgress progress;
            return reported(isLessonPack(folder) ? packLesson(loader, lesson, folder, progress)
                                                 : collectLesson(loader, lesson, name, folder, progress));
        });

    std::vector<Problem> warnings;
    return sceneFrom(arguments, warnings).and_then([&](const Scene& scene) {
        printWarnings(warnings);
        TerminalProgress progress;
        return reported(collectScene(loader, scene, name, folder, progress));
    });
}

} // namespace

Command collectCommand() {
    return {"collect",
            "INPUT -o FOLDER",
            "Copies a scene or lesson with all that it uses into a new folder, or packs presets.",
            QList<QCommandLineOption>{
                {{"o", "output"},
                 "A folder that is new or empty; for a lesson, or any number of presets, one .lbpack file.",
                 "FOLDER"},
                {"for-students", "Leaves a lesson's solutions, hidden answers and speaker notes out."}} +
                sceneOptions(),
            collect,
            true,
            packsPresets};
}

} // namespace lb
