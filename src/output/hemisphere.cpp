#include "output/hemisphere.h"

#include <glm/gtc/constants.hpp>

namespace lb {

Vec3 tiltedBy(double degrees) {
    return {std::sin(glm::radians(degrees)), 0, std::cos(glm::radians(degrees))};
}

// ∫ f·cos θ over the hemisphere, where colour = π·f·(N·L). It runs over half vectors, packed towards the normal, so
// that a sharp highlight is not missed.
std::vector<WeightedPair> hemisphereFor(Vec3 toLight) {
    constexpr int rings = 64;
    constexpr int spokes = 64;
    std::vector<WeightedPair> pairs;
    for (int spoke = 0; spoke < spokes; ++spoke) {
        const double around = glm::two_pi<double>() * (spoke + 0.5) / spokes;
        const Vec2 heading(std::cos(around), std::sin(around));
        const double horizon = (std::atan2(glm::dot(Vec2(toLight), heading), toLight.z) + glm::half_pi<double>()) / 2;
        for (int ring = 0; ring < rings; ++ring) {
            const double t = (ring + 0.5) / rings;
            const double tilt = horizon * t * t;
            const Vec3 half(std::sin(tilt) * heading, std::cos(tilt));
            const Vec3 toCamera = glm::reflect(-toLight, half);
            const double solidAngle = 4 * glm::dot(toLight, half) * std::sin(tilt) * (2 * horizon * t / rings) *
                                      (glm::two_pi<double>() / spokes);
            pairs.push_back({{toLight, toCamera}, solidAngle * toCamera.z / (glm::pi<double>() * toLight.z)});
        }
    }
    return pairs;
}

} // namespace lb
