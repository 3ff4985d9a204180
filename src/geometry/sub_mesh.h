#pragma once

#include "geometry/mesh.h"

#include <functional>

namespace lb {

/// The mesh with the indices that `choose` gives for each part, and only their vertices. Those are packed in the order
/// of their use: a software renderer transforms every vertex between those that it needs.
Mesh subMesh(const Mesh& mesh, const std::function<std::vector<uint32_t>(const Part&)>& choose);

} // namespace lb
