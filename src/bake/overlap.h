#pragma once

#include <glm/glm.hpp>

#include <array>
#include <vector>

namespace lb {

using FlatTriangle = std::array<glm::vec2, 3>;

/// Twice the area, and negative if it runs clockwise.
float signedArea(const FlatTriangle& triangle);

/// Whether any two reach more than `slack` into each other.
bool anyOverlap(const std::vector<FlatTriangle>& triangles, float slack);

} // namespace lb
