#pragma once

#include "stage/stage.h"
#include "trace/shares.h"

namespace lb {

/// Where a panorama is brighter than its mean. Paths find the rest well enough by themselves (Karlík et al., 2019).
struct SkyShares {
    explicit SkyShares(const Panorama& panorama);

    int width = 0;
    std::vector<float> heights; ///< Of the edges of the rows, from the top.
    Shares rows;
    std::vector<Shares> columns;
    double meanLuminance = 0;
};

struct SkyLight {
    glm::vec3 radiance{0};
    float density = 0; ///< With which draw() gives it, per steradian.
};

struct SkyPoint {
    glm::vec3 direction{0};
    glm::vec2 place{0}; ///< In the panorama.
    float density = 0;
};

/// The light from infinitely far away.
class Sky {
public:
    /// `shares` are of the stage's environment, if it has one.
    Sky(const Stage& stage, std::shared_ptr<const SkyShares> shares);

    glm::vec3 ambient() const { return m_ambient; }
    /// The light that draw() is worth asking for, or 0.
    double brightness() const;
    /// Of the environment alone.
    SkyLight along(glm::vec3 direction) const;
    SkyPoint draw(glm::vec2 u) const;
    glm::vec3 radianceAt(glm::vec2 place) const;
    /// What the camera sees of it. Only for a stage that has an environment.
    glm::vec3 background(glm::vec3 direction) const;

private:
    glm::vec2 placeOf(glm::vec3 direction) const;
    float densityIn(size_t row, size_t column) const;

    std::shared_ptr<const Environment> m_environment;
    std::shared_ptr<const SkyShares> m_shares;
    glm::vec3 m_ambient;
    float m_intensity;
    float m_turns;
    float m_blur;
};

} // namespace lb
