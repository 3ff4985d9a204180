#pragma once

#include "render/renderer.h"
#include "stage/stage_loader.h"
#include "teaching/lesson.h"

namespace lb {

/// Writes each step with its picture, its text and its figures, and the answers to its questions apart. The extension
/// picks an A4 PDF, or one HTML file. Speaker notes are left out.
Result<> writeHandout(Renderer& renderer, StageLoader& loader, const Lesson& lesson, const QString& path,
                      Progress& progress);
Result<> writeLessonPage(Renderer& renderer, StageLoader& loader, const Lesson& lesson, const QString& path,
                         Progress& progress);

/// With every step's picture on white.
Lesson onPaper(Lesson lesson);

} // namespace lb
