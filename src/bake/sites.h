#pragma once

#include "bake/atlas.h"

namespace lb {

/// Where a texel gathers its light, in RenderSpace.
struct Site {
    glm::vec3 position{0}; ///< On a face, also where the texel's middle is beside all of them.
    glm::vec3 middle{0};   ///< Of the texel, in that face's plane.
    glm::vec3 normal{0};
    glm::vec3 faceNormal{0};
    float width = 0; ///< Of the texel. It is 0 where no face reads it.
    uint32_t object = 0;
    uint32_t part = 0;
};

/// A point on the border of two charts where the shading runs on: its two places, in texels from the first one's
/// middle.
using SeamPoint = std::array<glm::vec2, 2>;

struct Sites {
    int side = 0;
    std::vector<Site> all; ///< In rows, from the bottom.
    std::vector<SeamPoint> seams;
};

Sites sitesOf(const Atlas& atlas);
/// They thin out with the distance, as groundPlace() in shaders/light_map.glsl has it.
Sites groundSites(int side, double height);

} // namespace lb
