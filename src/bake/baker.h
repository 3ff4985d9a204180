#pragma once

#include "bake/light_map.h"
#include "base/progress.h"
#include "trace/findings.h"

namespace lb {

/// Traces so many paths from each receiver.
using Gather = std::function<Result<std::vector<Received>>(const std::vector<Receiver>&, int samples, Progress&)>;

/// For a stage that has no light map yet. `groundHeight` is in RenderSpace.
Result<std::shared_ptr<const LightMap>> bakeLightMap(const Stage& stage, std::optional<double> groundHeight,
                                                     const Gather& gather, Progress& progress);

} // namespace lb
