#pragma once

#include "render/gpu.h"

namespace lb {

bool showsPanels(const Stage& stage);
/// The rectangles and discs that are `visible`. Their backs are black.
Result<> drawPanels(Gpu& gpu, const Stage& stage, const View& view);

} // namespace lb
