#include "scene/light_editing.h"

#include "base/text.h"

#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

double inFourDigits(double value) {
    return formatNumber(value, 4).toDouble();
}

/// What its intensity is divided by on the way to the subject. That of a panel is exact for a disc.
double falloffTo(const Light& light, const Sphere& subject) {
    const double d = std::max(glm::distance(light.position, subject.center), subject.radius / 2);
    if (light.hasArea())
        return d * d + light.area() / glm::pi<double>();
    return light.hasPosition() ? glm::dot(light.attenuation, Vec3(1, d, d * d)) : 1;
}

Light aimedAt(Light light, const Sphere& subject) {
    if (light.position != subject.center)
        light.direction = rounded(glm::normalize(subject.center - light.position));
    return light;
}

/// Over the viewer's shoulders first, then further round. A place is free if no lamp stands within a panel's width.
Vec3 towardsFreePlace(const Scene& scene, const Sphere& subject) {
    const Axes view = scene.camera.axes();
    const double side = scene.lights.size() % 2 == 0 ? -1 : 1;
    std::vector<Vec3> places; // To the right, upward, and towards the viewer.
    for (const Vec3 place : {Vec3(1, 0.6, 0.8), Vec3(1, 0.5, -0.35), Vec3(0.05, 1, 0.45), Vec3(0.4, 0.55, -1)})
        places.insert(places.end(), {place * Vec3(side, 1, 1), place * Vec3(-side, 1, 1)});
    for (int index = 0; index < 2 * maxLights; ++index) // A spiral over the upper half.
        places.emplace_back(std::sin(2.4 * index), std::tan(1.4 * (index + 0.5) / (2 * maxLights)),
                            std::cos(2.4 * index));
    for (Vec3& place : places)
        place = glm::normalize(view.right * place.x + view.up * place.y - view.forward * place.z);

    const auto crowding = [&](Vec3 place) {
        double nearest = std::cos(glm::radians(36.0));
        for (const Light& light : scene.lights)
            if (light.hasPosition() && light.position != subject.center)
                nearest = std::max(nearest, glm::dot(place, glm::normalize(light.position - subject.center)));
        return nearest;
    };
    return *std::ranges::min_element(places, {}, crowding);
}

/// Whether a light that is directional now still has the place that it had as a lamp.
bool shinesFromItsPlace(const Light& light, const Sphere& subject) {
    const Vec3 way = subject.center - light.position;
    const Vec3 along = glm::normalize(light.direction);
    const double miss = glm::length(glm::cross(way, along));
    return light.position != Light().position && glm::dot(way, along) > 0 &&
           miss < (light.hasDirection() ? subject.radius : 1e-3 * glm::length(way));
}

} // namespace

Light newLight(LightType type, const Scene& scene, const Sphere& subject) {
    const LightKind kind = lightKinds()[size_t(type)];
    const Vec3 toLight = towardsFreePlace(scene, subject);
    const Light light{
        .name = kind.label,
        .type = kind.hasArea ? LightType::Spot : type,
        .intensity = kind.hasArea ? 0.5 : 0.8, // A panel is stronger on the near side.
        .position = rounded(subject.center + toLight * (kind.hasArea ? 2.5 : 1.8) * subject.radius, subject.radius),
        .direction = rounded(-toLight),
        .shadow = true,
        .radius = inFourDigits(0.05 * subject.radius),
        .angularRadius = 2};
    return kind.hasArea ? withType(light, type, subject) : light;
}

Light withType(Light light, LightType type, const Sphere& subject) {
    const Light before = light;
    light.type = type;
    if (!before.hasPosition() && light.hasPosition() && !shinesFromItsPlace(light, subject))
        light.position =
            rounded(subject.center - glm::normalize(light.direction) * (light.hasArea() ? 2.5 : 2) * subject.radius,
                    subject.radius);
    else if (!before.hasDirection())
        light = aimedAt(light, subject);
    if (light.hasArea() && !before.hasArea() && light.size == Light().size)
        light.size = Vec2(std::max(inFourDigits(1.5 * subject.radius), 1e-9));
    if (const double ratio = falloffTo(light, subject) / falloffTo(before, subject); ratio != 1 && std::isfinite(ratio))
        light.intensity = std::min(inFourDigits(light.intensity * ratio), 1e15);
    return light;
}

Light withRealFalloff(Light light, const Sphere& subject) {
    if (!light.takesProfile())
        return light;
    const double before = falloffTo(light, subject);
    light.attenuation = {0, 0, 1};
    light.intensity = std::min(inFourDigits(light.intensity * falloffTo(light, subject) / before), 1e15);
    return light;
}

Light newLamp(const Source& profile, const Scene& scene, const Sphere& subject) {
    Light lamp = newLight(LightType::Point, scene, subject);
    lamp.intensity = 1.2;
    const auto isTaken = [&](const Light& other) {
        return other.hasPosition() && glm::distance(other.position, lamp.position) < 0.2 * subject.radius;
    };
    const Vec3 right = scene.camera.axes().right;
    for (int count = 0; count == 0 || std::ranges::any_of(scene.lights, isTaken); ++count) {
        const int steps = count % 2 == 0 ? -count / 2 : (count + 1) / 2;
        lamp.position =
            rounded(subject.center + (Vec3(0, 2.5, 0) + right * (0.6 * steps)) * subject.radius, subject.radius);
    }
    return withProfile(lamp, profile);
}

Light withProfile(Light light, const Source& profile) {
    if (!light.hasDirection() && !profile.empty())
        light.direction = {0, -1, 0};
    light.profile = profile;
    return light;
}

Scene soloed(Scene scene, LightId light) {
    if (!scene.lights.find(light))
        return scene;
    for (size_t i = 0; i < scene.lights.size(); ++i) {
        scene.lights[i].enabled = scene.lights.idAt(i) == light;
        scene.lights[i].ambient = Color(0);
    }
    scene.ambient = Color(0);
    scene.environment.source = {};
    for (Variation& variation : scene.compare.variations)
        std::erase_if(variation.changes, [](const auto& change) {
            const Address& at = change.first;
            return (at.scope == Scope::Scene && (at.key == "ambient" || at.key == "environment")) ||
                   (at.scope == Scope::Light && (at.key == "ambient" || at.key == "enabled"));
        });
    return scene;
}

} // namespace lb
