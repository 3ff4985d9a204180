#pragma once

#include "render/renderer.h"
#include "stage/stage_loader.h"
#include "teaching/lesson.h"

namespace lb {

/// As packLesson() for a path that ends in .lbpack, and otherwise as collectLesson() with that name. In the copy, each
/// goal is replaced by its picture and its results, and hidden answers and speaker notes are left out.
Result<QStringList> collectForStudents(Renderer& renderer, StageLoader& loader, const Lesson& lesson,
                                       const QString& name, const QString& path, Progress& progress);

} // namespace lb
