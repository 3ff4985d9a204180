#pragma once

#include "pictures/bright_sources.h"

#include <array>

namespace lb {

struct EnvironmentSettings;

/// Of irradiance / π, for the polynomials in shaders/environment.glsl.
using Harmonics = std::array<Vec3, 9>;

/// A panorama, prepared for lighting.
struct Environment {
    explicit Environment(Panorama picture);

    Panorama background;
    /// Without its small sources, blurred by GGX lobes from roughness 0 to 1. Each is half the size of the one before.
    std::vector<Panorama> prefiltered;
    std::vector<BrightSource> sources;
    Harmonics whole{};
    Harmonics withoutSmall{};
    Harmonics withoutAny{};

    /// The sources that shine as lights. Wide ones do only to cast shadows, or where they would make the harmonics
    /// ring.
    std::vector<BrightSource> sourcesUnder(const EnvironmentSettings& settings) const;
    /// The matte light that those leave to the harmonics.
    Harmonics harmonicsUnder(const EnvironmentSettings& settings) const;

    /// Whether one of its wide sources is so bright that harmonics would ring around it.
    bool hasHarshLamp() const;
    size_t bytes() const { return (background.texels.size() + 2 * prefiltered[0].texels.size()) * sizeof(glm::vec3); }
};

} // namespace lb
