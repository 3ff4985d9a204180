#pragma once

#include "bake/faces.h"
#include "base/progress.h"

namespace lb {

/// All objects of a stage, laid flat in one square of texels.
struct Atlas {
    int side = 0;
    /// For each object. Where it has faces, their mesh is a copy with `lightUvs`, and its triangles in the same order.
    std::vector<Faces> objects;
};

/// Takes a UV for each of the mesh's indices, doubles the vertices where those differ, and returns one for each vertex.
std::vector<glm::vec2> splitVerticesByUvs(Mesh& mesh, const std::vector<glm::vec2>& corners);

/// The side is `bake.size`, or twice that as often as the charts need it.
Result<Atlas> unwrap(const Stage& stage, const Progress& progress);

/// simplified(), for a mesh of an atlas: none of its triangles spans two charts.
Mesh draftOfUnwrapped(const Mesh& mesh);

} // namespace lb
