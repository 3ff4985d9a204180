#pragma once

#include "geometry/mesh.h"

namespace lb {

/// Whether a solid is made of thin plates with parallel faces, like a window or a showcase. Light leaves such glass in
/// the direction in which it came.
bool isMadeOfSlabs(const Mesh& mesh, const Part& part);

} // namespace lb
