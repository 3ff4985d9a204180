#pragma once

#include "bake/walls.h"
#include "trace/findings.h"

namespace lb {

/// Up to two walls that cross the square between four texels. Only texels on a point's own side light it.
struct WalledCell {
    size_t texel = 0; ///< At its lower left.
    /// From each wall, of the four middles in rows.
    std::array<glm::vec4, 2> distances{glm::vec4(0), glm::vec4(0)};
    glm::vec4 sides{0}; ///< Of each texel's site: 1 if it is before the first wall, and 2 more if before the second.
};

/// The light on one side of a sheet's sites, made fit to be shown.
struct LitTexels {
    std::vector<glm::vec4> values; ///< The light, and the open share.
    std::vector<WalledCell> walled;
};

/// Filters the noise, replaces what is buried, finds the walls, closes the seams and fills the gutters.
/// `side` is 1 for the front and −1 for the back. `received` is nothing where there was nothing to gather.
LitTexels finishTexels(const Sites& sites, float side, const std::vector<std::optional<Received>>& received,
                       int samples, const Walls& walls, const Progress& progress);

/// Gives the unknown texels that lie within so many rings of known ones the mean of their neighbours.
void dilate(std::vector<glm::vec4>& values, std::vector<bool> isKnown, int side, int rings);

/// Inside a solid, as far as its rays can tell.
inline bool isBuried(const Received& received) {
    return received.buried > 0.9F && received.open == 0;
}

} // namespace lb
