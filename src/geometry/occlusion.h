#pragma once

#include "geometry/mesh.h"

namespace lb {

/// For each cell of a grid around a mesh, how much of the sky the mesh hides from it, and on which side.
/// It does not depend on the view, so it costs one look-up a pixel, needs no second sample and has no seams.
struct OcclusionVolume {
    /// `blocks` has an entry for each part.
    OcclusionVolume(const Mesh& mesh, const std::vector<bool>& blocks);

    static constexpr int side = 64;
    static constexpr double halfWidth = 1.35; ///< In the mesh's own coordinates.

    /// X runs fastest. Alpha is the hidden share a of all directions, RGB is 0.5 + 2b with b their mean vector.
    /// To first order in spherical harmonics, a surface with the normal n loses a + 2b·n of its cosine-weighted sky.
    std::vector<glm::u8vec4> cells;

    size_t bytes() const { return cells.size() * sizeof(cells[0]); }
};

} // namespace lb
