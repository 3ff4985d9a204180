#pragma once

#include <glm/glm.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace lb {

/// Appends the triangles of a polygon that may be concave, or have holes joined to its outline by a seam.
void triangulate(std::span<const uint32_t> polygon, const std::vector<glm::vec3>& positions,
                 std::vector<uint32_t>& triangles);

/// Joins a hole to a polygon by such a seam. One that does not lie inside the polygon changes nothing.
void cutHole(std::vector<uint32_t>& polygon, std::vector<uint32_t> hole, const std::vector<glm::vec3>& positions);

} // namespace lb
