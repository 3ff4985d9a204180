#pragma once

#include "render/renderer.h"

namespace lb {

/// The lightest grey, from white down, against which the outlines of the stage's objects can be seen in print. It is a
/// value for `display.background`, and costs one small picture.
Result<Color> backgroundForPaper(Renderer& renderer, const Stage& stage, QSize frame, const Progress& progress);

} // namespace lb
