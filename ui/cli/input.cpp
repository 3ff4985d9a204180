#include "cli/input.h"

#include "output/snapshot.h"
#include "scene/files.h"
#include "scene/lesson.h"
#include "scene/presets.h"
#include "scene/text.h"

#include <QRegularExpression>

namespace lb {

QList<QCommandLineOption> sceneOptions() {
    return {{"preset", "Lays a preset over the scene; may repeat.", "FILE-OR-NAME"},
            {"set", "Changes one value, after the presets; may repeat.", "KEY=VALUE"},
            {"step", "If INPUT is a lesson: the step, from 1.", "N"}};
}

QCommandLineOption sizeOption() {
    return {"size", "Picture size in pixels (default 1280x720).", "WxH"};
}

QCommandLineOption jsonOption() {
    return {"json", "Prints JSON."};
}

Outcome<Scene> sceneFrom(const QCommandLineParser& arguments, std::vector<Problem>& warnings) {
    Scene scene;
    const auto apply = [&](const SceneFile& file) {
        return file.appliedTo(scene).map([&](const ReadScene& read) {
            scene = read.scene;
            for (const QString& warning : read.warnings)
                warnings.push_back({warning});
        });
    };
    const QString input = arguments.positionalArguments().first();
    if (isLessonFile(input)) {
        QStringList found;
        const auto lesson = readLesson(input, found);
        if (!lesson)
            return fail(lesson);
        const auto step = wholeNumberFrom(arguments, "step", 1, int(lesson->steps.size()), 1);
        if (!step)
            return tl::unexpected(step.error());
        scene = lesson->steps[size_t(*step) - 1].scene;
        std::ranges::transform(found, std::back_inserter(warnings),
                               [](const QString& warning) { return Problem{warning}; });
    } else if (!isSceneFile(input)) {
        scene = withMesh(startupScene(), absolutePath(input));
    } else if (auto applied = readSceneFile(input).and_then(apply); !applied) {
        return fail(applied);
    }

    for (const QString& name : arguments.values("preset"))
        if (auto applied =
                PresetLibrary().find(name).and_then([&](const Preset& preset) { return apply(preset.file); });
            !applied)
            return fail(applied);
    for (const QString& assignment : arguments.values("set")) {
        auto changed = applyAssignment(scene, assignment);
        if (!changed)
            return wrongUsage("--set: " + changed.error().message);
        scene = std::move(*changed);
    }
    return scene;
}

Outcome<Stage> stageFrom(const QCommandLineParser& arguments) {
    std::vector<Problem> warnings;
    return sceneFrom(arguments, warnings).and_then([&](const Scene& scene) -> Outcome<Stage> {
        Progress progress;
        Stage stage = StageLoader(QCoreApplication::applicationFilePath()).load(scene, progress);
        stage.warnings.insert(stage.warnings.begin(), warnings.begin(), warnings.end());
        printWarnings(stage.warnings);
        const QString input = arguments.positionalArguments().first();
        if (!stage.errors.empty())
            return fail((isSceneFile(input) ? input + ": " : QString()) + stage.errors.front().message);
        return stage;
    });
}

Outcome<QSize> sizeFrom(const QCommandLineParser& arguments) {
    if (!arguments.isSet("size"))
        return SnapshotSettings().size;
    const auto match = QRegularExpression("^([0-9]+)[xX×]([0-9]+)$").match(arguments.value("size").trimmed());
    if (!match.hasMatch())
        return wrongUsage("--size: expected WxH, such as 1920x1080, found " + inQuotes(arguments.value("size")));
    const QSize size(match.captured(1).toInt(), match.captured(2).toInt());
    if (const auto within = checkPictureSize(size); !within)
        return wrongUsage("--size: " + within.error().message);
    return size;
}

Outcome<int> wholeNumberFrom(const QCommandLineParser& arguments, const QString& option, int min, int max,
                             int fallback) {
    if (!arguments.isSet(option))
        return fallback;
    bool valid = false;
    const int number = arguments.value(option).toInt(&valid);
    if (!valid || number < min || number > max)
        return wrongUsage(QString("--%1: expected a whole number from %2 to %3, found ").arg(option).arg(min).arg(max) +
                          inQuotes(arguments.value(option)));
    return number;
}

} // namespace lb
