#pragma once

#include "geometry/adjacency.h"

namespace lb {

/// Turns triangles over so that neighbours agree. In each connected surface the majority keeps its side.
void windLikeNeighbours(Mesh& mesh, const Adjacency& adjacency);

/// Turns over the triangles of a part that face away from all three of their normals.
/// A one-sided part keeps its winding if most of it disagrees: there the winding decides what is seen.
void windLikeNormals(Mesh& mesh, const Part& part, bool twoSided);

} // namespace lb
