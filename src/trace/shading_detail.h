#pragma once

#include <QSize>
#include <glm/glm.hpp>

#include <vector>

namespace lb {

constexpr int shadingDetailReach = 2;

/// A filter flattens the shading of small bumps along with the noise. What it has taken away is noise only as far as
/// the normals do not explain it, so the part that they do explain is worked out for each pixel, by least squares.
/// `taken` and `normals` are in rows.
std::vector<glm::vec3> shadingDetailIn(const std::vector<glm::vec3>& taken, const std::vector<glm::vec3>& normals,
                                       QSize size);

} // namespace lb
