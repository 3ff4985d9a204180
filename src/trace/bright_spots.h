#pragma once

#include "geometry/triangle_tree.h"

#include <vector>

// Path guiding. Rays to the lights find direct light, but only chance would find a sunlit patch on the floor or a
// highlight that throws a caustic. So a share of the rays that leave a matte surface is aimed at such spots.

namespace lb {

/// A ball around a small part of the scene from which much of the bounced light comes.
struct BrightSpot {
    glm::vec3 center{0};
    float radius = 0;
    float share = 0; ///< Of the rays.
};

/// A ray that left the first surface of a path without guidance, and all the light that came back along it.
struct FirstBounce {
    glm::vec3 from{0};
    glm::vec3 normal{0};
    glm::vec3 to{0};
    float density = 0; ///< 0 where there was no such ray.
    float light = 0;
};

/// The spots that would have taken the most noise from these rays. There are none unless they would take much.
std::vector<BrightSpot> fitBrightSpots(std::vector<FirstBounce> bounces);

/// The ways from one point to the spots that lie above it.
class SpotCones {
public:
    static constexpr size_t mostSpots = 3;

    SpotCones() = default;
    SpotCones(std::span<const BrightSpot> spots, glm::vec3 from, glm::vec3 normal);

    /// Nothing if the material is to draw the direction. `u` is then stretched to fill the unit square again.
    std::optional<glm::vec3> draw(glm::vec2& u) const;
    /// The factor on a weight that was worked out for the material's own density.
    float weightOf(glm::vec3 direction, float ownDensity) const;

private:
    struct Cone {
        glm::vec3 axis;
        float height; ///< 1 − the cosine of its angle.
        float share;
    };

    std::array<Cone, mostSpots> m_cones{};
    uint32_t m_count = 0;
    float m_guidedShare = 0;
};

} // namespace lb
