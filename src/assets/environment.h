#pragma once

#include "assets/panorama.h"

#include <array>

namespace lb {

/// A panorama, prepared for lighting.
struct Environment {
    explicit Environment(Panorama picture);

    Panorama background;
    /// Blurred by GGX lobes from roughness 0 to 1, each half the size of the one before.
    std::vector<Panorama> prefiltered;
    /// Of irradiance / π, for the polynomials in shaders/environment.glsl.
    std::array<Vec3, 9> harmonics{};

    size_t bytes() const { return (background.texels.size() + 2 * prefiltered[0].texels.size()) * sizeof(glm::vec3); }
};

} // namespace lb
