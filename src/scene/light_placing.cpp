#include "scene/light_placing.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>

namespace lb {
namespace {

/// Its light ends a little inside the point, so that the rim reaches from there to the outline.
Vec3 towardsRimLight(Vec3 normal, Vec3 toEye, Vec3 fromCenter) {
    Vec3 side = axesLookingAlong(toEye).up;
    for (const Vec3& outward : {fromCenter, normal})
        if (const Vec3 across = glm::cross(toEye, glm::cross(outward, toEye));
            glm::length(across) > 0.02 * glm::length(outward))
            side = glm::normalize(across);
    const double slant = glm::degrees(std::acos(std::clamp(glm::dot(normal, toEye), -1.0, 1.0)));
    const double fromEye = glm::radians(std::clamp(slant + 75, 115.0, 155.0));
    return toEye * std::cos(fromEye) + side * std::sin(fromEye);
}

/// Turns +Z towards the light.
glm::dquat turnOfOrbit(const LightOrbit& orbit) {
    return glm::angleAxis(glm::radians(orbit.azimuth), Vec3(0, 1, 0)) *
           glm::angleAxis(glm::radians(-orbit.height), Vec3(1, 0, 0));
}

} // namespace

Light placedBy(PlaceBy way, Light light, Vec3 point, Vec3 normal, Vec3 eye, Vec3 subjectCenter) {
    const Vec3 toEye = glm::normalize(eye - point);
    const Vec3 offset = point - subjectCenter;
    const Vec3 toLight = way == PlaceBy::Highlight ? glm::reflect(-toEye, normal)
                         : way == PlaceBy::Rim     ? towardsRimLight(normal, toEye, offset)
                                                   : normal;
    if (light.hasDirection())
        light = aimedAlong(light, rounded(-toLight));
    if (light.hasPosition()) {
        const double radius = std::max(glm::distance(light.position, subjectCenter), 1.2 * glm::length(offset));
        const double along = glm::dot(offset, toLight);
        const double reach = std::sqrt(along * along + radius * radius - glm::dot(offset, offset)) - along;
        light.position = rounded(point + toLight * reach, radius);
    }
    return light;
}

LightOrbit orbitOf(const Light& light, Vec3 center) {
    const Vec3 toLight = light.hasPosition() ? light.position - center : -glm::normalize(light.direction);
    const double level = std::hypot(toLight.x, toLight.z);
    return {level > 0 ? glm::degrees(std::atan2(toLight.x, toLight.z)) : 0, glm::degrees(std::atan2(toLight.y, level)),
            glm::length(toLight)};
}

Light withOrbit(Light light, LightOrbit orbit, Vec3 center) {
    constexpr double oneMoreDigit = 0.1; // So that the angles read back as they were typed.
    const LightOrbit before = orbitOf(light, center);
    if (orbit.azimuth != before.azimuth)
        orbit.height = std::clamp(orbit.height, -greatestLightHeight, greatestLightHeight);
    const glm::dquat turn = turnOfOrbit(orbit) * glm::inverse(turnOfOrbit(before));
    const Vec3 width = turn * light.axes().right;
    if (light.hasDirection())
        light.direction = rounded(turn * glm::normalize(light.direction), oneMoreDigit);
    if (light.hasProfile())
        light.roll = rollWithWidthAlong(light.direction, width);
    if (light.hasPosition())
        light.position =
            rounded(center + turnOfOrbit(orbit) * Vec3(0, 0, orbit.distance), oneMoreDigit * orbit.distance);
    return light;
}

} // namespace lb
