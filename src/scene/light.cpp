#include "scene/light.h"

namespace lb {

QString displayName(const Light& light, int index) {
    return light.name.isEmpty() ? QString("Light %1").arg(index + 1) : light.name;
}

Light withType(Light light, LightType type, const Sphere& subject) {
    if (light.type == LightType::Directional && type != LightType::Directional)
        light.position =
            rounded(subject.center - glm::normalize(light.direction) * 2.0 * subject.radius, subject.radius);
    else if (light.type == LightType::Point && light.position != subject.center)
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
