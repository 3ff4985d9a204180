#include "scene/light.h"

#include <glm/gtc/constants.hpp>
#include <glm/gtc/quaternion.hpp>

namespace lb {

std::optional<LightKind> lightKind(LightType type) {
    switch (type) { // With no default, so that the compiler asks for a new type's row.
    case LightType::Directional:
        return {{"directional", "Directional", "Parallel rays from far away, like the sun's.", false, true, false}};
    case LightType::Point:
        return {{"point", "Point", "Rays from one point in all directions, like a bulb's.", true, false, false}};
    case LightType::Spot:
        return {{"spot", "Spot", "Rays from one point within a cone.", true, true, true}};
    case LightType::Rectangle:
        return {{"rectangle", "Rectangle", "A flat panel that shines from one side, like a softbox or a window.", true,
                 true, false, true}};
    case LightType::Disc:
        return {
            {"disc", "Disc", "A round panel that shines from one side, like a beauty dish.", true, true, false, true}};
    }
    return std::nullopt;
}

std::vector<LightKind> lightKinds() {
    std::vector<LightKind> kinds;
    while (const auto kind = lightKind(LightType(kinds.size())))
        kinds.push_back(*kind);
    return kinds;
}

Axes Light::axes() const {
    const Axes level = axesLookingAlong(direction);
    const double c = std::cos(glm::radians(roll));
    const double s = std::sin(glm::radians(roll));
    return {level.right * c + level.up * s, level.up * c - level.right * s, level.forward};
}

double Light::area() const {
    return size.x * size.y * (type == LightType::Disc ? glm::quarter_pi<double>() : 1);
}

Color Light::radiance() const {
    return glm::pi<double>() * intensity * color / area();
}

QString displayName(const Light& light, int index) {
    return light.name.isEmpty() ? QString("Light %1").arg(index + 1) : light.name;
}

double rollWithWidthAlong(Vec3 direction, Vec3 width) {
    const Axes level = axesLookingAlong(direction);
    return std::round(100 * glm::degrees(std::atan2(glm::dot(width, level.up), glm::dot(width, level.right)))) / 100 +
           0.0;
}

Light aimedAlong(Light light, Vec3 direction) {
    constexpr double nearlyUpright = 0.9;
    const Axes before = light.axes();
    light.direction = direction;
    if (!light.hasRoll() ||
        ((light.hasArea() || light.hasGobo()) && light.roll == 0 && std::abs(before.forward.y) < nearlyUpright))
        return light;
    light.roll = rollWithWidthAlong(direction, glm::dquat(before.forward, light.axes().forward) * before.right);
    return light;
}

Light turnedAbout(Light light, Vec3 center, double degrees) {
    const glm::dquat turn = glm::angleAxis(glm::radians(degrees), Vec3(0, 1, 0));
    const Vec3 width = turn * light.axes().right;
    light.position = center + turn * (light.position - center);
    light.direction = turn * light.direction;
    // One that points straight up or down keeps its direction, so its roll must turn it.
    if (const Axes axes = light.axes(); light.hasRoll() && glm::distance(axes.right, width) > 1e-6)
        light.roll = std::remainder(
            light.roll + glm::degrees(std::atan2(glm::dot(width, axes.up), glm::dot(width, axes.right))), 360);
    return light;
}

} // namespace lb
