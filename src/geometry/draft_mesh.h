#pragma once

#include "geometry/mesh.h"

namespace lb {

/// Below this a mesh is cheap enough, and may be coarse on purpose: it is never simplified.
constexpr size_t leastSimplifiedTriangles = 50'000;

/// A rough version of a large mesh, with the same parts, to show while it moves.
Mesh simplified(const Mesh& mesh);

} // namespace lb
