#pragma once

#include "geometry/mesh.h"

namespace lb {

/// Gives each vertex that has UVs but no tangent the mean direction in which U grows around it.
Mesh withTangents(Mesh mesh);

} // namespace lb
