#pragma once

#include "base/progress.h"

#include <glm/glm.hpp>

#include <vector>

namespace lb {

/// Pairs of texels that are neighbours on a surface.
using TexelLinks = std::vector<std::pair<uint32_t, uint32_t>>;

/// Replaces a texel that one lucky sample has made over twice as bright as all its neighbours. That light is lost.
void removeSpecks(std::vector<glm::vec4>& values, const std::vector<float>& variances, const TexelLinks& links);

/// Smoothing leaves the coarser part of the noise, as blotches some texels wide. This takes out detail of that size
/// wherever it is no stronger than the noise of `variances` would make it. The fourth channel stays as it is.
void removeBlotches(std::vector<glm::vec4>& values, const std::vector<float>& variances, const TexelLinks& links,
                    const Progress& progress);

} // namespace lb
