#pragma once

#include "geometry/face_group.h"

namespace lb {

/// Sets aside what would make the rest too small to see: a huge flat part, or a few faces far away.
/// The groups hold no polygons, and all their vertices are there.
void setOutliersAside(std::vector<FaceGroup>& groups, const std::vector<glm::vec3>& positions);

} // namespace lb
