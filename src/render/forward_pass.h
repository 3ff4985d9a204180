#pragma once

#include "render/gpu.h"

namespace lb {

std::vector<StagePart> visibleParts(const Stage& stage, bool blended);

/// The visible parts that hide what is behind them.
Result<> drawSolidParts(Gpu& gpu, const Stage& stage, const View& view);
/// The others, farthest first.
Result<> drawBlendedParts(Gpu& gpu, const Stage& stage, const View& view);

} // namespace lb
