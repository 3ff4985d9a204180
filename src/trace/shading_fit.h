#pragma once

#include <QSize>
#include <glm/glm.hpp>

#include <functional>
#include <vector>

namespace lb {

/// A pixel's fitted light depends on no pixel that is farther away.
constexpr int shadingFitReach = 6;

/// A filter flattens the shading of bumps and creases along with the noise. Within a small patch, that shading is
/// nearly a linear function of the place and the normal, which is fitted to the noisy light by weighted least squares
/// (Bitterli et al., 2016). `likeness` says how much a pixel counts in the patch around another, from 0 to 1.
///
/// Returns for each pixel the weighted sum of the fits that cover it, and their total weight. All are in rows. The
/// patches lie on the even pixels, so a tile must start at one.
std::vector<glm::vec4> fittedShading(const std::vector<glm::vec3>& light, const std::vector<glm::vec3>& normals,
                                     QSize size, const std::function<float(size_t middle, size_t other)>& likeness);

} // namespace lb
