#pragma once

#include "occlusion/ambient_occlusion.h"

namespace lb {

/// Without Phong interpolation a triangle is lit at its vertices or its centroid, which may be hidden or outside the
/// picture while the triangle is seen. The grid knows nothing of those points, so this traces them.
/// Each gives two texels, as shaders/occlusion.glsl reads them.
std::vector<glm::vec4> hiddenCorners(const AmbientOcclusion& tracer, const SeenGrid& seen, Interpolation interpolation);

} // namespace lb
