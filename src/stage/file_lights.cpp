#include "stage/file_lights.h"

#include "base/text.h"
#include "scene/color.h"
#include "stage/ray_cast.h"

#include <numeric>

namespace lb {
namespace {

/// What the camera sees, or else the model's middle.
std::vector<Hit> meteredPoints(const Stage& stage) {
    constexpr int grid = 24;
    std::vector<Hit> points;
    for (int row = 0; row < grid; ++row)
        for (int column = 0; column < grid; ++column)
            if (const auto hit = castRay(stage, stage.scene.camera.rayThrough(Vec2(column, row) + 0.5, Vec2(grid)))
                                     .value_or(std::nullopt))
                points.push_back(*hit);
    if (points.empty())
        points.emplace_back().position = stage.model().bounds.center;
    return points;
}

/// As a light meter reads it: with no shadow, and with a hard edge to a spot's cone.
double meteredLight(const Light& light, const Hit& point) {
    const double d = glm::distance(light.position, point.position);
    const Vec3 toLight = light.hasPosition() ? (light.position - point.position) / d : -glm::normalize(light.direction);
    if (light.hasCone() &&
        -glm::dot(toLight, glm::normalize(light.direction)) < std::cos(glm::radians(light.outerAngle)))
        return 0;
    const double reading = light.intensity * largestChannel(light.color) *
                           (point.normal == Vec3(0) ? 1 : glm::dot(point.normal, toLight)) /
                           (light.hasPosition() ? glm::dot(light.attenuation, Vec3(1, d, d * d)) : 1);
    return reading > 0 && std::isfinite(reading) ? reading : 0;
}

/// A light inside the mesh of its own bulb would be shut in by its shadow.
bool sitsInABulb(const Stage& stage, const Light& light) {
    const double reach = 0.1 * stage.model().bounds.radius;
    int blocked = 0;
    for (int side = 0; light.hasPosition() && side < 6; ++side) {
        const Vec3 outward = glm::dmat3(side < 3 ? 1 : -1)[side % 3];
        const auto hit = castRay(stage, {light.position + outward * reach, -outward}).value_or(std::nullopt);
        blocked += hit && glm::dot(hit->position - light.position, outward) > 0 ? 1 : 0;
    }
    return blocked == 6;
}

} // namespace

TakenLights takeFileLights(const Stage& stage) {
    constexpr size_t mostShadows = 8;
    TakenLights taken{stage.fileLights()};
    std::vector<double> shareOfLight(taken.lights.size());
    std::vector<double> readings;
    for (const Hit& point : meteredPoints(stage)) {
        double sum = 0;
        for (size_t index = 0; index < taken.lights.size(); ++index) {
            const double reading = meteredLight(taken.lights[index], point);
            shareOfLight[index] += reading;
            sum += reading;
        }
        if (sum > 0)
            readings.push_back(sum * std::exp2(stage.scene.display.exposure));
    }
    std::ranges::sort(readings);
    const double highlights = readings.empty() ? 1 : readings[readings.size() * 95 / 100];
    if (highlights > 2 || highlights < 0.1)
        taken.stops = -int(std::lround(std::log2(highlights)));

    std::vector<size_t> order(taken.lights.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](size_t index) { return shareOfLight[index]; });
    for (size_t rank = 0; rank < order.size(); ++rank) {
        Light& light = taken.lights[order[rank]];
        light.shadow = rank < mostShadows && light.intensity > 0 && !sitsInABulb(stage, light);
        if (taken.stops != 0)
            light.intensity = std::min(formatNumber(std::ldexp(light.intensity, taken.stops), 4).toDouble(), 1e15);
    }
    return taken;
}

} // namespace lb
