#pragma once

#include "geometry/mesh.h"

namespace lb {

bool isClosedPart(const Mesh& mesh, const Part& part);

/// The mean length of a straight path through the closed parts that have a material, in the file's units.
/// 0 if none of them is closed.
double meanThickness(const Mesh& mesh, size_t material);

} // namespace lb
