#pragma once

#include "geometry/mesh.h"

namespace lb {

/// With the materials of one of its `count` variants. Each of the others still looks as it did.
Mesh withVariant(Mesh mesh, uint32_t variant, uint32_t count);

} // namespace lb
