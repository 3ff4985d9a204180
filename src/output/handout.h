#pragma once

#include "assets/stage_loader.h"
#include "render/renderer.h"
#include "scene/lesson.h"

namespace lb {

/// Writes a lesson as an A4 PDF: each step with its picture, its text and its plot.
Result<> writeHandout(Renderer& renderer, StageLoader& loader, const Lesson& lesson, const QString& path,
                      Progress& progress);

} // namespace lb
