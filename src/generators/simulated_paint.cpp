#include "generators/simulated_paint.h"

#include <glm/gtc/constants.hpp>

namespace lb {

Measurement simulatedPaint() {
    const auto brdf = [](Vec3 toLight, Vec3 toCamera) {
        const Vec3 half = glm::normalize(toLight + toCamera);
        const double facing = glm::dot(toLight, half);
        const auto lobe = [&](double width) {
            const double spread = 1 + (1 - half.z) / (width * width);
            return 1 / (glm::pi<double>() * width * width * spread * spread * spread * 4 * facing *
                        std::max(toLight.z, toCamera.z));
        };
        const double varnish = 0.04 + 0.96 * std::pow(1 - facing, 5);
        const Color flakes = glm::mix(Color(0.5, 0.3, 0.03), Color(0.42, 0.05, 0.03), facing * facing);
        return varnish * lobe(0.03) +
               (1 - varnish) * (flakes * lobe(0.22) + Color(0.12, 0.008, 0.012) / glm::pi<double>());
    };
    return Measurement::of(brdf, {96, 30, 24, 1});
}

} // namespace lb
