#pragma once

#include "geometry/triangle_tree.h"
#include "stage/stage.h"

namespace lb {

/// Of the scene's lights, so many are asked at each hit.
constexpr size_t mostLampsAsked = 3;

/// Where a light lies from a point.
struct LampPoint {
    glm::vec3 shadedFrom{0}; ///< For a directional light, the direction to it.
    glm::vec3 direction{0};
    float distance = INFINITY;
    float density = INFINITY; ///< Per steradian. Infinite if no path can hit the light by itself.
};

/// The shape of one of the scene's lights. How it shines is left to shaders/lights.glsl.
class Lamp {
public:
    Lamp(const Light& light, int placeInScene, const Sphere& bounds);

    /// In real time a round light shines from its centre, and its size only softens shadows. `isCaustic` has it all
    /// shine.
    LampPoint draw(glm::vec3 from, glm::vec2 u, bool isCaustic) const;
    /// How far along the ray a panel is, from either side.
    std::optional<float> distanceAlong(const ShortRay& ray) const;
    /// With which draw() gives a point of a panel. 0 from behind.
    float densityOf(glm::vec3 direction, float distance) const;
    /// A guess at the light that it gives, which is never 0.
    float promiseAt(glm::vec3 position, glm::vec3 normal) const;

    int place;
    bool isPanel;
    bool hasSize;
    bool isVisible;
    bool canBeHit; ///< A panel whose highlight has a colour of its own has no one radiance.
    glm::vec3 radiance;

private:
    LightType m_type;
    glm::vec3 m_position, m_forward, m_right, m_up;
    glm::vec2 m_halfSize;
    float m_area;
    float m_radius; ///< Of a directional light: at a distance of 1.
    float m_brightness;
    glm::vec3 m_attenuation;
    float m_cosOuter;
};

struct AskedLamp {
    size_t index = 0;
    float chance = 1;
};

/// The lights that are on.
std::vector<Lamp> lampsOf(const Stage& stage);
/// All of a few lamps. Of more, mostLampsAsked different ones, each with a chance in proportion to its promise.
std::array<AskedLamp, mostLampsAsked> chooseLamps(const std::vector<Lamp>& lamps, glm::vec3 position, glm::vec3 normal,
                                                  float u);

} // namespace lb
