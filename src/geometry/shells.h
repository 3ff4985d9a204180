#pragma once

#include "geometry/mesh.h"

namespace lb {

/// Sets Part::shell.
void findShells(Mesh& mesh);

} // namespace lb
