#pragma once

#include "geometry/mesh.h"
#include "geometry/rig.h"

namespace lb {

/// Most files say only how a morph target moves the positions. For each such target, this works out how it turns the
/// normals, also those of the vertices beside the ones that move. `positions` and `normals` are the mesh's, in the
/// space of the shifts. The result is in the order of the vertices.
std::vector<MorphShift> withNormalShifts(std::vector<MorphShift> shifts, const Mesh& mesh,
                                         const std::vector<glm::vec3>& positions,
                                         const std::vector<glm::vec3>& normals);

} // namespace lb
