#pragma once

#include "render/occlusion_tracer.h"

namespace lb {

/// The open share of the sky in each cell, from as few rays as will do. A draft has no creases of its own.
std::vector<float> openSkyIn(const SeenGrid& seen, const SkyTracer& tracer, bool isDraft);

} // namespace lb
