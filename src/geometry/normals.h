#pragma once

#include "geometry/mesh.h"
#include "scene/scene.h"

namespace lb {

/// Gives each triangle corner whose normal is zero the mean of the faces around it, weighted by their angles there.
/// Faces of another smoothing group are left out, and so are those more than `creaseAngle` from its own where there
/// are no groups. Vertices are doubled where that needs it.
void fillMissingNormals(Mesh& mesh, double creaseAngle);

Mesh withNormalsFrom(Mesh mesh, NormalSource source, double creaseAngle);

} // namespace lb
