#include "pictures/bright_sources.h"

#include "scene/color.h"

#include <algorithm>
#include <glm/gtc/constants.hpp>
#include <optional>

namespace lb {
namespace {

constexpr int coarseWidth = 256;
constexpr double leastShare = 0.02; ///< Of the panorama's light.

/// The light that is taken from one texel.
struct Cut {
    glm::ivec2 texel;
    Color radiance;
};

double radianceOf(const Panorama& picture, glm::ivec2 texel) {
    return luminance(picture.row(texel.y)[texel.x]);
}

double meanRadiance(const Panorama& picture) {
    double sum = 0;
    for (int y = 0; y < picture.height; ++y)
        for (int x = 0; x < picture.width; ++x)
            sum += radianceOf(picture, {x, y}) * picture.solidAngleIn(y);
    return sum / (4 * glm::pi<double>());
}

glm::ivec2 brightestTexel(const Panorama& picture) {
    const auto index = int(std::ranges::max_element(picture.texels, {}, luminance) - picture.texels.begin());
    return {index % picture.width, index / picture.width};
}

std::optional<Cut> cutAbove(const Panorama& picture, glm::ivec2 texel, double ceiling) {
    const double radiance = radianceOf(picture, texel);
    if (radiance <= ceiling)
        return std::nullopt;
    return Cut{texel, Color(picture.row(texel.y)[texel.x]) * (1 - ceiling / radiance)};
}

/// What stands out within a few degrees of a direction, if the sky around that is far darker.
std::vector<Cut> smallSourceAt(const Panorama& picture, Vec3 peak, double mean) {
    const double coneAngle = glm::radians(5.0);
    const double cosCone = std::cos(coneAngle);
    const double cosRim = std::cos(1.3 * coneAngle);
    std::vector<glm::ivec2> inside;
    double brightest = 0;
    Vec2 rim(0); // The sum of its radiance, and its count.
    for (int y = 0; y < picture.height; ++y) {
        if (std::abs(std::acos(picture.directionOf(0, y).y) - std::acos(peak.y)) > 1.3 * coneAngle)
            continue;
        for (int x = 0; x < picture.width; ++x) {
            if (const double cosine = glm::dot(picture.directionOf(x, y), peak); cosine > cosCone) {
                inside.emplace_back(x, y);
                brightest = std::max(brightest, radianceOf(picture, {x, y}));
            } else if (cosine > cosRim) {
                rim += Vec2(radianceOf(picture, {x, y}), 1);
            }
        }
    }
    // The glow around a sun stays in the picture, where a mirror should show it.
    const double ceiling = std::max(2 * rim.x / rim.y, 16 * mean);
    std::vector<Cut> cuts;
    for (const glm::ivec2 texel : inside)
        if (const auto cut = cutAbove(picture, texel, ceiling); cut && brightest > 16 * ceiling)
            cuts.push_back(*cut);
    return cuts;
}

/// The bright patch that hangs together with a texel.
std::vector<Cut> patchAround(Panorama picture, glm::ivec2 peak, double ceiling) {
    std::vector<Cut> cuts;
    for (std::vector<glm::ivec2> waiting{peak}; !waiting.empty();) {
        const glm::ivec2 texel = waiting.back();
        waiting.pop_back();
        if (radianceOf(picture, texel) <= ceiling)
            continue;
        cuts.push_back({texel, std::exchange(picture.row(texel.y)[texel.x], glm::vec3(0))});
        for (const glm::ivec2 step : {glm::ivec2(1, 0), {-1, 0}, {0, 1}, {0, -1}})
            waiting.emplace_back((texel.x + step.x + picture.width) % picture.width,
                                 std::clamp(texel.y + step.y, 0, picture.height - 1));
    }
    return cuts;
}

/// The disc with the same light, and with half of it within the same angle. Nothing if that light is too little.
std::optional<BrightSource> discFor(const Panorama& picture, const std::vector<Cut>& cuts, double mean) {
    const auto directionOf = [&](const Cut& cut) { return picture.directionOf(cut.texel.x, cut.texel.y); };
    const auto powerOf = [&](const Cut& cut) { return cut.radiance * picture.solidAngleIn(cut.texel.y); };
    Color power(0);
    Vec3 pull(0);
    for (const Cut& cut : cuts) {
        power += powerOf(cut);
        pull += directionOf(cut) * luminance(powerOf(cut));
    }
    constexpr double pi = glm::pi<double>();
    const double gathered = glm::length(pull) / luminance(power); // 1 for a point, 0.5 for half the sky.
    if (luminance(power) <= leastShare * 4 * pi * mean || gathered < 0.9)
        return std::nullopt;

    BrightSource source{glm::normalize(pull), power * gathered / pi};
    std::vector<Vec2> anglesAndPowers;
    anglesAndPowers.reserve(cuts.size());
    for (const Cut& cut : cuts)
        anglesAndPowers.emplace_back(std::acos(std::min(glm::dot(directionOf(cut), source.towards), 1.0)),
                                     luminance(powerOf(cut)));
    std::ranges::sort(anglesAndPowers, {}, [](Vec2 entry) { return entry.x; });
    double within = 0;
    const auto half =
        std::ranges::find_if(anglesAndPowers, [&](Vec2 entry) { return (within += entry.y) >= luminance(power) / 2; });
    source.radius = std::max(std::sqrt(2.0) * half->x, glm::radians(0.27)); // No smaller than the sun.
    source.contrast = luminance(power) / (pi * source.radius * source.radius) / mean;
    return source;
}

void takeOut(Panorama& picture, const std::vector<Cut>& cuts) {
    for (const Cut& cut : cuts)
        picture.row(cut.texel.y)[cut.texel.x] -= cut.radiance;
}

} // namespace

SplitPanorama splitOffSources(Panorama picture) {
    Panorama coarse = picture.resized(coarseWidth, coarseWidth / 2);
    const double mean = meanRadiance(coarse);
    std::vector<BrightSource> sources;
    while (sources.size() < maxBrightSources) {
        const glm::ivec2 peak = brightestTexel(coarse);
        const std::vector<Cut> cuts = smallSourceAt(picture, coarse.directionOf(peak.x, peak.y), mean);
        const auto source = discFor(picture, cuts, mean);
        if (!source)
            break;
        sources.emplace_back(*source).isSmall = true;
        takeOut(picture, cuts);
        coarse = picture.resized(coarseWidth, coarseWidth / 2);
    }
    while (sources.size() < maxBrightSources) {
        const glm::ivec2 peak = brightestTexel(coarse);
        const std::vector<Cut> cuts = patchAround(coarse, peak, std::max(4 * mean, radianceOf(coarse, peak) / 50));
        const auto source = discFor(coarse, cuts, mean);
        if (!source)
            break;
        sources.push_back(*source);
        takeOut(coarse, cuts);
    }
    return {sources, std::move(picture), std::move(coarse)};
}

} // namespace lb
