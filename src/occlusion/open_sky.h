#pragma once

#include "occlusion/ambient_occlusion.h"

namespace lb {

/// The open share of the sky in each cell, from as few rays as will do. A draft has no creases of its own.
std::vector<float> openSkyIn(const SeenGrid& seen, const AmbientOcclusion& tracer, bool isDraft);

} // namespace lb
