#include "trace/lamps.h"

#include "scene/color.h"
#include "stage/render_space.h"
#include "trace/sampler.h"

#include <numeric>

namespace lb {

Lamp::Lamp(const Light& light, int placeInScene, const Sphere& bounds)
    : place(placeInScene), isPanel(light.hasArea()), isVisible(isPanel && light.visible),
      canBeHit(isPanel && light.specularColor() == light.color), radiance(light.radiance()), m_type(light.type),
      m_position(RenderSpace{bounds}.point(light.position)), m_forward(light.axes().forward),
      m_right(light.axes().right), m_up(light.axes().up), m_halfSize(glm::max(light.size / 2.0 / bounds.radius, 1e-6)),
      m_area((m_type == LightType::Disc ? glm::pi<float>() : 4) * m_halfSize.x * m_halfSize.y),
      m_radius(float(light.hasPosition() ? light.radius / bounds.radius : std::tan(glm::radians(light.angularRadius)))),
      m_brightness(float(light.intensity * luminance(glm::max(light.color, light.specularColor())))),
      m_attenuation((isPanel ? Vec3(0, 0, 1) : light.attenuation) *
                    Vec3(1, bounds.radius, bounds.radius * bounds.radius)),
      m_cosOuter(isPanel           ? 0
                 : light.hasCone() ? float(std::cos(glm::radians(light.outerAngle)))
                                   : -2) {
    hasSize = isPanel || m_radius > 0;
}

LampPoint Lamp::draw(glm::vec3 from, glm::vec2 u, bool isCaustic) const {
    if (m_type == LightType::Directional) {
        const glm::vec3 direction =
            hasSize ? glm::normalize(across(m_forward, m_radius * inDisc(u)) - m_forward) : -m_forward;
        return {isCaustic ? direction : -m_forward, direction};
    }
    glm::vec3 point = m_position;
    if (isPanel) {
        const glm::vec2 spot = m_halfSize * (m_type == LightType::Disc ? inDisc(u) : 2.0F * u - 1.0F);
        point += m_right * spot.x + m_up * spot.y;
    } else if (hasSize) {
        point += across(unitOrZero(m_position - from), m_radius * inDisc(u));
    }
    const float distance = std::max(glm::distance(point, from), 1e-12F);
    const glm::vec3 direction = (point - from) / distance;
    return {isPanel || isCaustic ? point : m_position, direction, distance,
            canBeHit ? densityOf(direction, distance) : INFINITY};
}

std::optional<float> Lamp::distanceAlong(const ShortRay& ray) const {
    const float distance = glm::dot(m_position - ray.origin, m_forward) / glm::dot(ray.direction, m_forward);
    if (!(distance > 0 && distance < ray.reach))
        return std::nullopt;
    const glm::vec3 offset = ray.at(distance) - m_position;
    const glm::vec2 spot = glm::abs(glm::vec2(glm::dot(offset, m_right), glm::dot(offset, m_up)) / m_halfSize);
    return (m_type == LightType::Disc ? glm::dot(spot, spot) : std::max(spot.x, spot.y)) <= 1 ? std::optional(distance)
                                                                                              : std::nullopt;
}

float Lamp::densityOf(glm::vec3 direction, float distance) const {
    const float cosine = -glm::dot(direction, m_forward);
    return cosine > 0 ? distance * distance / (m_area * cosine) : 0;
}

float Lamp::promiseAt(glm::vec3 position, glm::vec3 normal) const {
    constexpr float doubt = 0.02F;
    if (m_type == LightType::Directional)
        return std::max(m_brightness * std::max(-glm::dot(normal, m_forward), doubt), 1e-20F);
    const float size = isPanel ? glm::length(m_halfSize) : 1e-4F;
    const float distance = std::max(glm::distance(m_position, position), size);
    const glm::vec3 toLight = (m_position - position) / distance;
    const float facing = std::max(glm::dot(normal, toLight) + size / distance, doubt);
    const float aimed = -glm::dot(toLight, m_forward) > m_cosOuter ? 1 : doubt;
    return std::clamp(m_brightness * facing * aimed /
                          std::max(glm::dot(m_attenuation, {1, distance, distance * distance}), 1e-20F),
                      1e-20F, 1e20F);
}

std::vector<Lamp> lampsOf(const Stage& stage) {
    std::vector<Lamp> lamps;
    for (size_t place = 0; place < stage.scene.lights.size(); ++place)
        if (stage.scene.lights[place].enabled)
            lamps.emplace_back(stage.scene.lights[place], int(place), stage.bounds);
    return lamps;
}

std::array<AskedLamp, mostLampsAsked> chooseLamps(const std::vector<Lamp>& lamps, glm::vec3 position, glm::vec3 normal,
                                                  float u) {
    std::array<AskedLamp, mostLampsAsked> chosen{{{0}, {1}, {2}}};
    if (lamps.size() <= mostLampsAsked)
        return chosen;
    std::array<float, maxLights> all{};
    const std::span promises(all.data(), lamps.size());
    for (size_t index = 0; index < lamps.size(); ++index)
        promises[index] = lamps[index].promiseAt(position, normal);

    // One that is due a whole place has it for sure. The places that are left lie evenly spaced along the others.
    size_t filled = 0;
    double perPlace = 0;
    for (; filled < mostLampsAsked; ++filled) {
        perPlace = std::accumulate(promises.begin(), promises.end(), 0.0) / double(mostLampsAsked - filled);
        const auto most = std::ranges::max_element(promises);
        if (*most < perPlace)
            break;
        chosen[filled] = {size_t(most - promises.begin()), 1};
        *most = 0;
    }
    double next = u * perPlace;
    for (size_t index = 0; index < lamps.size() && filled < mostLampsAsked; ++index) {
        next -= promises[index];
        if (next < 0) {
            chosen[filled++] = {index, float(promises[index] / perPlace)};
            next += perPlace;
        }
    }
    return chosen;
}

} // namespace lb
