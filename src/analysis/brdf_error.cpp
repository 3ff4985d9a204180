#include "analysis/brdf_error.h"

#include "measured/measurement.h"

#include <glm/gtc/constants.hpp>

namespace lb {

std::vector<DirectionPair> comparedDirections() {
    constexpr int tried = 2000;
    const double lowest = std::cos(glm::radians(80.0));
    std::vector<DirectionPair> pairs;
    for (int index = 0; index < tried; ++index) {
        const double along = (index + 0.5) / tried;
        const Vec3 spread =
            glm::fract(0.5 + Vec3(0.8191725134, 0.6710436067, 0.5497004779) * double(index)); // Roberts' R3.
        const auto [toLight, toCamera] =
            directionsAt(glm::radians(80 * std::pow(along, 1.25)), glm::radians(80 * spread.x),
                         glm::two_pi<double>() * spread.y, glm::two_pi<double>() * spread.z);
        if (std::min(toLight.z, toCamera.z) > lowest)
            pairs.push_back({toLight, toCamera});
    }
    return pairs;
}

std::vector<double> compressed(std::span<const Color> colors) {
    constexpr double toe = 0.002; // The root alone is endlessly steep at 0.
    constexpr double notANumber = 10;
    std::vector<double> values;
    values.reserve(3 * colors.size());
    for (const Color color : colors)
        for (const double channel : {color.r, color.g, color.b})
            values.push_back(std::isfinite(channel) ? std::cbrt(channel + toe) : notANumber);
    return values;
}

std::vector<double> weighed(std::vector<double> values, std::span<const DirectionPair> pairs) {
    constexpr double atThePeak = 0.01;
    for (size_t index = 0; index < pairs.size(); ++index) {
        const Vec3 half = glm::normalize(Vec3(pairs[index].toLight + pairs[index].toCamera));
        const double weight = std::sqrt(glm::length(Vec2(half)) + atThePeak);
        for (double& value : std::span(values).subspan(3 * index, 3))
            value *= weight;
    }
    return values;
}

double relativeError(std::span<const double> values, std::span<const double> truth) {
    double missed = 0;
    double whole = 0;
    for (size_t index = 0; index < truth.size(); ++index) {
        missed += std::pow(values[index] - truth[index], 2);
        whole += truth[index] * truth[index];
    }
    return std::sqrt(missed / std::max(whole, 1e-30));
}

} // namespace lb
