#pragma once

#include "pictures/texture.h"

namespace lb {

constexpr int goboSide = 1024;

/// The share of a light that passes each texel of a square, in rows from the top.
using GoboTexels = std::vector<glm::vec3>;

/// What is transparent lets light pass, unless the rest is bright: such a picture shows the light itself.
GoboTexels goboFrom(const Texture& picture, bool decodesSrgb);
/// A Gaussian blur, whose deviation is a twentieth of the side at a `softness` of 1.
GoboTexels softened(GoboTexels texels, double softness);

} // namespace lb
