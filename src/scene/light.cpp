#include "scene/light.h"

#include <glm/gtc/constants.hpp>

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

QString displayName(const Light& light, int index) {
    return light.name.isEmpty() ? QString("Light %1").arg(index + 1) : light.name;
}

Light withType(Light light, LightType type, const Sphere& subject) {
    if (!light.hasPosition() && lightKind(type)->hasPosition)
        light.position =
            rounded(subject.center - glm::normalize(light.direction) * 2.0 * subject.radius, subject.radius);
    else if (!light.hasDirection() && light.position != subject.center)
        light.direction = rounded(glm::normalize(subject.center - light.position));
    light.type = type;
    return light;
}

Light withHighlightAt(Light light, Vec3 point, Vec3 normal, Vec3 eye, Vec3 subjectCenter) {
    const Vec3 toLight = glm::reflect(glm::normalize(point - eye), normal);
    if (light.hasDirection())
        light.direction = rounded(-toLight);
    if (light.hasPosition()) {
        const Vec3 offset = point - subjectCenter;
        const double radius = std::max(glm::distance(light.position, subjectCenter), 1.2 * glm::length(offset));
        const double along = glm::dot(offset, toLight);
        const double reach = std::sqrt(along * along + radius * radius - glm::dot(offset, offset)) - along;
        light.position = rounded(point + toLight * reach, radius);
    }
    return light;
}

} // namespace lb
