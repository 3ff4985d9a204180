#include "analysis/student_copy.h"

#include "analysis/task_trials.h"
#include "base/file_writing.h"
#include "output/collect.h"
#include "output/snapshot.h"
#include "scene/reflection_models.h"
#include "teaching/lesson_pack.h"

#include <QDir>
#include <QImageWriter>
#include <QRegularExpression>
#include <glm/gtx/euler_angles.hpp>

#include <numbers>

namespace lb {
namespace {

/// The goal's picture reaches this much beyond the step's frame, for a window of another shape.
constexpr double goalCardMargin = 1.5;

Result<QImage> pictureForGoalCard(const DrawingTools& tools, const LessonStep& step) {
    constexpr int side = 960;
    Scene scene = *step.goal;
    scene.compare = {};
    scene.inspect = {.view = step.scene.inspect.view};
    scene.camera = step.scene.camera;
    scene.camera.fov = 2 * glm::degrees(std::atan(goalCardMargin * scene.camera.tanHalfFov()));
    const SnapshotSettings settings{
        {side, side}, scene.isTraced() ? 0 : 4, {.transparent = !scene.environment.visible}};
    return tools.load(scene).and_then(
        [&](const Stage& stage) { return renderSnapshot(tools.renderer, stage, settings, tools.progress); });
}

/// A scene that shows that picture as it is, where the camera saw it.
Scene goalCard(const Camera& camera, Encoding encoding, const QString& picture) {
    const Axes axes = camera.axes();
    const double depth = camera.lensRadius() > 0 && camera.focus > 0 ? camera.focus : camera.distance();
    Vec3 angles;
    glm::extractEulerAngleYZX(glm::dmat4(glm::dmat3(axes.right, -axes.forward, -axes.up)), angles.y, angles.z,
                              angles.x);
    Scene scene{.camera = camera, .ambient = Color(1)};
    scene.model() = {
        .source = {.builtin = "plane"},
        .detail = 1,
        .scale = Vec3(std::numbers::sqrt2 * goalCardMargin * camera.halfHeightAt(depth)),
        .rotation = glm::degrees(angles),
        .position = camera.position + depth * axes.forward,
        .material = {{"diffuse", Color(1)}, {"diffuseMap", Source{.file = picture}}, {"alphaMode", QString("blend")}}};
    scene.display.encoding = encoding; // The background must look as it does beside it.
    scene.display.exposure = -camera.exposure;
    return scene;
}

/// A scene keeps code that is switched off, and the model that code replaces. Either may be a solution.
void dropWhatIsNotDrawn(LessonStep& step) {
    Scene& scene = step.scene;
    if (step.isTask())
        scene.compare = {};
    if (!scene.compare.variations.empty() ||
        !step.controls.filter(QRegularExpression(R"(\.(reflection|enabled)$)")).isEmpty())
        return;
    if (!scene.program.isInUse())
        scene.program = {};
    if (scene.shading.reflection != customReflection && !scene.plot.models.contains(customReflection))
        scene.shader = {};
    if (asksForAProgram(step)) {
        scene.shader = {};
        scene.shading = {};
    }
    if (asksForCode(step) && scene.environment.source.empty())
        scene.shader.basedOn = CustomShader().basedOn;
    if (!asksForAProgram(step) && (!asksForAShader(step) || scene.shading.reflection == Shading().reflection))
        return;
    for (SceneObject& object : scene.objects) {
        object.material.erase("reflection");
        for (auto& [name, edits] : object.materials)
            edits.erase("reflection");
    }
}

Result<> hideSolution(const DrawingTools& tools, LessonStep& step, const QString& picturePath) {
    const auto writePicture = [&](const QImage& picture) {
        return writeFile(
            picturePath,
            [&](QIODevice& file) -> Result<> {
                QImageWriter writer(&file, "png");
                return writer.write(picture) ? Result<>() : fail(writer.errorString());
            },
            tools.progress);
    };
    return TaskResults::of(tools, step, *step.goal).and_then([&](const TaskResults& results) {
        return pictureForGoalCard(tools, step).and_then(writePicture).map([&] {
            step.goalResults = results.record();
            step.goal = goalCard(step.scene.camera, step.goal->display.encoding, picturePath);
        });
    });
}

} // namespace

Result<QStringList> collectForStudents(Renderer& renderer, StageLoader& loader, const Lesson& lesson,
                                       const QString& name, const QString& path, Progress& progress) {
    if (const auto distinct = checkNotAnInput(path, lesson.paths()); !distinct)
        return fail(distinct);
    const StagingFolder pictures(QDir::tempPath(), progress);
    if (!pictures.made())
        return fail(QDir::tempPath(), pictures.made());
    Lesson copy = lesson;
    progress.partName = "step";
    for (size_t index = 0; index < copy.steps.size(); ++index) {
        progress.part(index, copy.steps.size());
        LessonStep& step = copy.steps[index];
        step.answer.clear();
        step.notes.clear();
        if (step.isTask() && !step.hidesItsSolution())
            if (const auto hidden = hideSolution({renderer, loader, progress}, step,
                                                 pictures.filePath(QString("goal-%1.png").arg(index + 1)));
                !hidden)
                return fail(QString("the goal of step %1").arg(index + 1), hidden);
        dropWhatIsNotDrawn(step);
    }
    if (lessonFileBytes(copy, {}).size() > maxJsonBytes)
        return fail(path +
                    ": the lesson's pictures and its tasks' results are too large for one lesson; split it in two");
    return isLessonPack(path) ? packLesson(loader, copy, path, progress)
                              : collectLesson(loader, copy, name, path, progress);
}

} // namespace lb
