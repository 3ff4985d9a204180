#pragma once

#include "geometry/face_group.h"

namespace lb {

/// For each face of the groups, in order: whether one of another material lies on its back, with the same corners.
/// Empty if none does.
std::vector<bool> facesBackToBack(const std::vector<FaceGroup>& groups, const std::vector<glm::vec3>& positions);

} // namespace lb
