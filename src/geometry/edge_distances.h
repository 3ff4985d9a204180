#pragma once

#include "base/progress.h"
#include "geometry/lattice.h"
#include "geometry/mesh.h"

namespace lb {

/// In radii of the mesh. No distance is measured beyond it.
constexpr float farthestFromEdge = 0.25F;

/// For the points of the lattice that are near the triangles: how far it is along the surface to a convex edge. A
/// rounded ridge counts as an edge that is the farther away the gentler it is. `triangles` holds their first offsets.
std::vector<float> edgeDistances(const Mesh& mesh, const std::vector<uint32_t>& triangles, const Lattice& lattice,
                                 const Progress& progress);

} // namespace lb
