#pragma once

#include "bake/faces.h"
#include "bake/overlap.h"

namespace lb {

/// Faces that lie flat together, without overlap.
struct Chart {
    std::vector<uint32_t> faces;
    std::vector<FlatTriangle> corners; ///< Of each of them, from 0 to 1.
    glm::vec2 size{0};                 ///< The lengths that this range stands for.
};

/// Cuts the faces into charts, each seen along one normal. `texel` is about the width that a texel will have.
std::vector<Chart> chartsOf(const Faces& faces, float texel);

/// The mesh's second UV set as one chart, if it lies within 0 to 1, has room for every face and does not overlap.
std::optional<Chart> ownChartOf(const Faces& faces);

} // namespace lb
