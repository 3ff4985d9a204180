#pragma once

#include "occlusion/ambient_occlusion.h"

namespace lb {

/// For each cell, the share of each of up to four round lights that it sees, from 0 to 255.
std::vector<glm::u8vec4> traceSoftShadows(const AmbientOcclusion& tracer, const SeenGrid& seen,
                                          const std::vector<Light>& lights, const RenderSpace& space);

} // namespace lb
