#pragma once

#include "render/renderer.h"
#include "stage/stage_loader.h"
#include "teaching/homework.h"

namespace lb {

/// From 0, for an answer that is no nearer to the goal than the start was, to 100, for one that leaves no more than a
/// small part of that error. A picture is compared as it is displayed; a shader as a BRDF, under several materials.
Result<int> scoreOfAnswer(Renderer& renderer, StageLoader& loader, const LessonStep& step, const TaskAnswer& answer,
                          Progress& progress);

} // namespace lb
