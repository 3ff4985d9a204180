#pragma once

#include "render/gpu.h"

namespace lb {

/// Lights and draws one part into the bound framebuffer, with the depth and blend state as it is.
Result<> drawPart(Gpu& gpu, const Stage& stage, const View& view, const Part& part);

/// The visible parts that hide what is behind them.
Result<> drawSolidParts(Gpu& gpu, const Stage& stage, const View& view);
/// The others, farthest first.
Result<> drawBlendedParts(Gpu& gpu, const Stage& stage, const View& view);

} // namespace lb
