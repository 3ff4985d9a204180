#pragma once

#include "stage/stage_loader.h"
#include "storage/presets.h"
#include "teaching/lesson.h"

namespace lb {

// Each copies the work and all the files that it uses into a folder that is new or empty, whole or not at all.
// It returns warnings of the files that are missing.

Result<QStringList> collectScene(StageLoader& loader, Scene scene, const QString& name, const QString& folder,
                                 Progress& progress);
/// The same as one file, which may replace an earlier one.
Result<QStringList> packLesson(StageLoader& loader, const Lesson& lesson, const QString& path, Progress& progress);
Result<QStringList> packPresets(StageLoader& loader, const std::vector<Preset>& presets, const QString& path,
                                Progress& progress);
Result<QStringList> collectLesson(StageLoader& loader, const Lesson& lesson, const QString& name, const QString& folder,
                                  Progress& progress);

} // namespace lb
