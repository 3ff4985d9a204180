#include "cli/input.h"

#include "base/files.h"
#include "base/text.h"
#include "cli/terminal_progress.h"
#include "library/preset_library.h"
#include "output/snapshot.h"
#include "pictures/texture_sets.h"
#include "programs/shader_files.h"
#include "scene/cameras.h"
#include "stage/indoors.h"
#include "stage/sets.h"
#include "teaching/lesson_lookup.h"
#include "teaching/specimen.h"

#include <QRegularExpression>

namespace lb {

namespace {

/// One serves a whole command, so that the model is read only once.
Result<Stage> loadInterruptibly(StageLoader& loader, const Scene& scene) {
    TerminalProgress progress;
    Stage stage = loader.load(scene, progress);
    return progress.cancelled ? failAsCancelled() : Result<Stage>(std::move(stage));
}

Result<Stage> stageOfTheModel(StageLoader& loader, const Scene& scene) {
    Scene onlyModel;
    onlyModel.model() = scene.model();
    return loadInterruptibly(loader, onlyModel);
}

/// Gives the model the pictures and folders that follow INPUT.
Result<> addMaps(StageLoader& loader, const QStringList& paths, Scene& scene, QStringList& warnings) {
    QStringList pictures;
    for (const QString& path : paths) {
        QStringList found = mapPicturesIn(path);
        found.removeIf(isSceneFile);
        if (found.isEmpty())
            return fail(path + ": holds no pictures to use as maps");
        if (const auto readable = readableSize(found.first()); !readable)
            return fail(readable);
        pictures << found;
    }
    if (pictures.isEmpty())
        return {};
    const auto stage = stageOfTheModel(loader, scene);
    if (!stage)
        return fail(stage);
    QStringList names;
    for (const MeshMaterial& material : stage->model().asset->materials)
        names << material.name;
    warnings << applyTextureSets(textureSetsOf(pictures, names), scene, stage->model().asset->materials, {}, 0);
    return {};
}

/// Of the shader files among the arguments, if there are any.
Result<> addProgram(QStringList paths, Scene& scene) {
    paths.removeIf(std::not_fn(isShaderFile));
    if (paths.isEmpty())
        return {};
    return programOfFiles(paths, scene.program).map([&](ProgramSettings program) {
        // A scene may have been written to give its values to whichever files come with it.
        if (!scene.program.exists())
            std::tie(program.technique, program.bindings, program.uniforms) =
                std::tie(scene.program.technique, scene.program.bindings, scene.program.uniforms);
        scene.program = program;
    });
}

/// One NAME=PRESET. Both may hold a = of their own.
Outcome<> giveMaterial(StageLoader& loader, const QString& assignment, Scene& scene, QStringList& warnings) {
    if (!assignment.contains('='))
        return wrongUsage("--material: expected NAME=PRESET, found " + inQuotes(assignment));
    const auto stage = stageOfTheModel(loader, scene);
    if (!stage || !stage->errors.empty())
        return stage ? fail(stage->errors.front().message) : fail(stage);
    std::optional<QString> name;
    QStringList known;
    for (const MeshMaterial& material : stage->model().asset->materials) {
        known << inQuotes(material.name);
        if (assignment.startsWith(material.name + '=') && material.name.size() >= name.value_or("").size())
            name = material.name;
    }
    if (!name)
        return wrongUsage("--material: the model has no material " + inQuotes(assignment.section('=', 0, 0)) +
                          "; it has " + known.join(", "));
    const auto preset = PresetLibrary().find(assignment.mid(name->size() + 1));
    if (preset && preset->kind != PresetKind::Material)
        return wrongUsage("--material: " + inQuotes(preset->name) + " is not a material preset; give it to --preset");
    return outcomeOf(preset.and_then([&](const Preset& found) { return applyChosenPreset(scene, found, *name); })
                         .map([&](const ReadScene& read) {
                             scene = read.scene;
                             warnings << read.warnings;
                         }));
}

Outcome<Scene> withChanges(StageLoader& loader, const QCommandLineParser& arguments, Scene scene,
                           QStringList& warnings) {
    for (const QString& name : arguments.values("preset")) {
        const auto read = PresetLibrary().find(name).and_then([&](const Preset& preset) {
            if (preset.kind != PresetKind::Set)
                return withPreset(scene, preset);
            return stageOfTheModel(loader, scene).and_then([&](const Stage& stage) {
                return withSet(scene, preset, stage.model());
            });
        });
        if (!read)
            return fail(read);
        scene = read->scene;
        warnings << read->warnings;
    }
    for (const QString& assignment : arguments.values("material"))
        if (const auto given = giveMaterial(loader, assignment, scene, warnings); !given)
            return tl::unexpected(given.error());
    QStringList maps = arguments.positionalArguments().mid(1);
    maps.removeIf(isShaderFile);
    if (const auto added = addMaps(loader, maps, scene, warnings).and_then([&] {
            return addProgram(arguments.positionalArguments(), scene);
        });
        !added)
        return fail(added);
    for (const QString& assignment : arguments.values("set")) {
        auto changed = applyAssignment(scene, assignment);
        if (!changed)
            return wrongUsage("--set: " + changed.error().message);
        scene = std::move(*changed);
    }
    return scene;
}

Outcome<Scene> inputScene(const QCommandLineParser& arguments, QStringList& warnings) {
    if (arguments.positionalArguments().isEmpty())
        return startupScene();
    const QString input = arguments.positionalArguments().first();
    if (isLessonFile(input)) {
        const auto lesson = readLesson(input, warnings, TerminalProgress());
        if (!lesson)
            return fail(lesson);
        return wholeNumberFrom(arguments, "step", 1, int(lesson->steps.size()), 1).map([&](int step) {
            return lesson->steps[size_t(step) - 1].scene;
        });
    }
    if (isSpecimenFile(input)) {
        Scene scene = withPlainBall(startupScene());
        useSpecimen(scene, absolutePath(input));
        return scene;
    }
    if (isShaderFile(input))
        return withPlainBall(startupScene());
    if (!isSceneFile(input))
        return withMesh(startupScene(), absolutePath(input));
    const auto read = readSceneFile(input).and_then([](const SceneFile& file) { return file.appliedTo({}); });
    if (!read)
        return fail(read);
    warnings << read->warnings;
    return read->scene;
}

/// --set camera.… starts from the camera that is looked through, and may itself add or choose one.
Outcome<Scene> shotFrom(StageLoader& loader, const QCommandLineParser& arguments, QStringList& warnings) {
    const bool isNamed = arguments.optionNames().contains("camera");
    const auto nameIn = [&](const Scene& scene) { return isNamed ? arguments.value("camera") : scene.shot; };
    return inputScene(arguments, warnings).and_then([&](Scene input) {
        const Camera view = input.camera;
        lookThrough(input, nameIn(input));
        return withChanges(loader, arguments, input, warnings).and_then([&](Scene scene) -> Outcome<Scene> {
            const QString name = nameIn(scene);
            const NamedCamera* named = findCamera(scene, name);
            if (!named && (isNamed || !name.isEmpty())) {
                QStringList names;
                for (const NamedCamera& each : scene.cameras)
                    names << inQuotes(each.name);
                const QString problem = "there is no camera " + inQuotes(name) + "; the scene has " +
                                        (names.isEmpty() ? "none" : names.join(", "));
                if (isNamed)
                    return wrongUsage("--camera: " + problem);
                warnings << "shot: " + problem;
            }
            if (scene.camera == input.camera)
                scene.camera = named ? named->camera : view;
            scene.shot = named && named->camera == scene.camera ? name : QString();
            return scene;
        });
    });
}

bool isMeshInput(const QString& input) {
    return !input.isEmpty() && !isSceneFile(input) && !isLessonFile(input) && !isSpecimenFile(input) &&
           !isShaderFile(input);
}

/// What the window does when it opens a mesh, and when the camera enters a room, unless the command has its own say.
Scene asOpenedInTheWindow(const Stage& stage, const QCommandLineParser& arguments) {
    Scene scene = stage.unposed;
    const auto sets = [&](const QString& key) { return arguments.values("set").join('\n').contains(key); };
    if (scene.model().size == 0 && !sets("model.size"))
        scene.model().size = stage.declaredSize();
    if (scene.lights.items() == startupScene().lights.items() && !sets("shadow") && isCameraIndoors(stage))
        shutOutLights(scene, stage);
    return scene;
}

bool isBareMesh(const QString& input, const Scene& scene) {
    const auto viewOf = [](const Scene& of) {
        return std::tuple(of.camera, of.objects.size(), of.model().fit, of.model().scale, of.model().rotation,
                          of.model().position, of.animation.time, of.compare.isOn(), of.hasTimeline(),
                          of.model().orbit);
    };
    return !isSceneFile(input) && !isLessonFile(input) && !isSpecimenFile(input) &&
           viewOf(scene) == viewOf(withMesh(startupScene(), input));
}

} // namespace

QList<QCommandLineOption> changeOptions() {
    return {{"preset", "Lays a preset over the scene; may repeat.", "FILE-OR-NAME"},
            {"material", "Gives a material preset to one of the model's materials; may repeat.", "NAME=PRESET"},
            {"set", "Changes one value, after the presets; may repeat.", "KEY=VALUE"}};
}

QList<QCommandLineOption> sceneOptions() {
    return changeOptions() << QCommandLineOption("step", "If INPUT is a lesson: the step, from 1.", "N");
}

QStringList filesNamedBy(const QCommandLineParser& arguments) {
    QStringList files;
    for (const QString& path : arguments.positionalArguments().mid(1))
        files << mapPicturesIn(path);
    for (const QString& name : arguments.values("preset"))
        if (const auto preset = PresetLibrary().find(name))
            files << preset->file.path;
    for (const QString& assignment : arguments.values("material"))
        files << assignment.section('=', 1);
    return files << arguments.positionalArguments().mid(0, 1);
}

QCommandLineOption sizeOption() {
    return {"size", "Picture size in pixels (default: the scene's, or 1280x720).", "WxH"};
}

QCommandLineOption cameraOption() {
    return {"camera", "Looks through one of the scene's cameras (default: its shot).", "NAME"};
}

QCommandLineOption jsonOption() {
    return {"json", "Prints JSON."};
}

Outcome<Scene> sceneFrom(const QCommandLineParser& arguments, std::vector<Problem>& warnings) {
    StageLoader loader = commandLoader();
    QStringList found;
    auto scene = inputScene(arguments, found).and_then([&](const Scene& input) {
        return withChanges(loader, arguments, input, found);
    });
    for (const QString& warning : found)
        warnings.push_back({warning});
    return scene;
}

Outcome<Lesson> lessonFrom(const QCommandLineParser& arguments, const std::function<Lesson(Lesson)>& prepare) {
    QStringList warnings;
    auto lesson = findLesson(arguments.positionalArguments().first()).and_then([&](const QString& path) {
        return readLesson(path, warnings, TerminalProgress()).map(prepare);
    });
    if (!lesson)
        return fail(lesson);
    warnings.removeDuplicates();
    printWarnings(warnings);
    return lessonWithChanges(arguments, *lesson);
}

Outcome<Lesson> lessonWithChanges(const QCommandLineParser& arguments, Lesson lesson) {
    QStringList warnings;
    StageLoader loader = commandLoader();
    for (LessonStep& step : lesson.steps) {
        const auto scene = withChanges(loader, arguments, step.scene, warnings);
        if (!scene)
            return tl::unexpected(scene.error());
        step.scene = *scene;
        if (step.goal)
            step.goal = withChanges(loader, arguments, *step.goal, warnings).value_or(*step.goal);
    }
    warnings.removeDuplicates();
    printWarnings(warnings);
    return lesson;
}

StageLoader commandLoader() {
    return StageLoader(QCoreApplication::applicationFilePath());
}

Outcome<Stage> stageFrom(const QCommandLineParser& arguments, QSize picture) {
    StageLoader loader = commandLoader();
    return stageFrom(loader, arguments, picture);
}

Outcome<Stage> stageFrom(StageLoader& loader, const QCommandLineParser& arguments, QSize picture) {
    QStringList warnings;
    return shotFrom(loader, arguments, warnings).and_then([&](const Scene& scene) -> Outcome<Stage> {
        auto loaded = loadInterruptibly(loader, scene);
        if (loaded && loaded->errors.empty() && isMeshInput(arguments.positionalArguments().value(0)))
            if (const Scene opened = asOpenedInTheWindow(*loaded, arguments); opened != loaded->unposed)
                loaded = loadInterruptibly(loader, opened);
        if (!loaded)
            return fail(loaded);
        Stage stage = std::move(*loaded);
        for (qsizetype index = 0; index < warnings.size(); ++index)
            stage.warnings.insert(stage.warnings.begin() + index, {warnings[index]});
        printWarnings(stage.warnings);
        stage.sceneFiles = filesNamedBy(arguments);
        const QString input = arguments.positionalArguments().value(0);
        if (!stage.errors.empty())
            return fail((isSceneFile(input) ? input + ": " : QString()) + stage.errors.front().message);
        if (picture.isValid())
            picture = sizeFor(arguments, picture, scene);
        if (picture.isValid() && isBareMesh(input, scene))
            if (const double aspect = double(picture.width()) / picture.height();
                stage.framing(scene.camera, aspect) != framed(scene.camera, stage.model().bounds, aspect))
                stage.scene.camera = stage.unposed.camera = stage.framing(scene.camera, aspect);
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

QSize sizeFor(const QCommandLineParser& arguments, QSize given, const Scene& scene) {
    return !arguments.optionNames().contains("size") && scene.picture.hasSize()
               ? QSize(scene.picture.width, scene.picture.height)
               : given;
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
