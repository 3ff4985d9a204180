#pragma once

#include "geometry/mesh.h"

namespace lb {

/// The mesh with at most so many triangles, shared among its parts by their sizes, and with normals of its own. Unlike
/// a draft mesh it is made to be looked at. A part that gets no triangle is left out.
Mesh coarsened(const Mesh& mesh, size_t mostTriangles);

} // namespace lb
