#pragma once

#include "render/renderer.h"
#include "stage/stage_loader.h"
#include "teaching/lesson.h"

namespace lb {

/// Writes a lesson as an A4 PDF: each step with its picture, its text and its plot.
Result<> writeHandout(Renderer& renderer, StageLoader& loader, const Lesson& lesson, const QString& path,
                      Progress& progress);

} // namespace lb
