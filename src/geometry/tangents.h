#pragma once

#include "geometry/mesh.h"

#include <set>

namespace lb {

/// Gives each vertex that has UVs but no tangent the one that MikkTSpace (Mikkelsen, 2008) gives it, which is what glTF
/// requires and what normal maps are baked against. A vertex is split where its triangles disagree, as along the seam
/// of mirrored UVs. The parts of the given materials go by the second UV set.
Mesh withTangents(Mesh mesh, const std::set<uint32_t>& materialsOnSecondUvs = {});

} // namespace lb
