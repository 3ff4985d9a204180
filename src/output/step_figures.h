#pragma once

#include "render/renderer.h"
#include "stage/stage_loader.h"
#include "teaching/lesson.h"

namespace lb {

/// What a handout shows of a step beside its text.
struct StepFigures {
    QImage picture;
    QImage plot;      ///< Null unless the step shows one.
    QString equation; ///< Rich text, from the probe.
    QString code;
};

/// A white background is darkened as far as the model needs to stand out. Errors name the step.
Result<StepFigures> figuresOfStep(Renderer& renderer, StageLoader& loader, const Lesson& lesson, size_t index,
                                  Progress& progress);

/// With a plain, bright background.
Scene onPaper(Scene scene, double brightness = 1);

} // namespace lb
