#pragma once

#include "cli/commands.h"
#include "stage/stage_loader.h"
#include "teaching/lesson.h"

#include <QSize>

namespace lb {

/// --preset, --material and --set.
QList<QCommandLineOption> changeOptions();
/// Those and --step.
QList<QCommandLineOption> sceneOptions();
QCommandLineOption sizeOption();
QCommandLineOption cameraOption();
QCommandLineOption jsonOption();

/// INPUT, its maps and the files of its presets.
QStringList filesNamedBy(const QCommandLineParser& arguments);
/// INPUT with the presets and assignments laid over it. Adds the warnings that reading gave.
Outcome<Scene> sceneFrom(const QCommandLineParser& arguments, std::vector<Problem>& warnings);
/// INPUT as a lesson, with the presets and assignments laid over every step. Its warnings are printed.
/// `prepare` comes before them.
Outcome<Lesson> lessonFrom(const QCommandLineParser& arguments,
                           const std::function<Lesson(Lesson)>& prepare = std::identity());
/// The same for a lesson that has been read.
Outcome<Lesson> lessonWithChanges(const QCommandLineParser& arguments, Lesson lesson);

/// That scene, loaded. Its warnings are printed, and listed in the stage.
/// Its camera is that of --camera, or its shot.
/// With a `picture` size, a mesh whose camera and place were left alone is framed to fill it.
Outcome<Stage> stageFrom(const QCommandLineParser& arguments, QSize picture = {});
Outcome<Stage> stageFrom(StageLoader& loader, const QCommandLineParser& arguments, QSize picture);
StageLoader commandLoader();

Outcome<QSize> sizeFrom(const QCommandLineParser& arguments);
/// The size that sizeFrom() gave, unless only the scene names one.
QSize sizeFor(const QCommandLineParser& arguments, QSize given, const Scene& scene);
/// The option's value, or `fallback` if it is not given.
Outcome<int> wholeNumberFrom(const QCommandLineParser& arguments, const QString& option, int min, int max,
                             int fallback);

} // namespace lb
