#pragma once

#include "occlusion/ambient_occlusion.h"

namespace lb {

/// The open share of the sky in each cell, where the sky is seen through windows. Few rays find those, and rays that
/// all cells share would draw each window many times over. So each cell has its own, and the noise is filtered.
std::vector<float> indoorSkyIn(const SeenGrid& seen, const AmbientOcclusion& tracer);

} // namespace lb
