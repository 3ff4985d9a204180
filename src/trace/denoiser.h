#pragma once

#include <QSize>
#include <glm/glm.hpp>

#include <vector>

namespace lb {

/// A pixel's result depends on no pixel that is farther away, so tiles that overlap by this much leave no seam.
constexpr int denoiserReach = 48;

/// One path's result.
struct PixelSample {
    /// Linear, and multiplied by its alpha. On a ground that catches shadows, alpha may leave 0 to 1.
    glm::vec4 color{0};
    /// Of the first surface that is not a mirror or clear glass. Both are 0 where there is none.
    glm::vec3 albedo{0};
    glm::vec3 normal{0};
    float distance = 0; ///< To the first surface, in radii of the scene; 0 where there is none.
    glm::vec3 glow{0};  ///< The part of the colour that the first surface gives off itself. It is not filtered.
};

/// What the denoiser needs to know of a pixel's samples: sums over them.
struct PixelStatistics {
    glm::vec3 albedo{0};
    glm::vec3 normal{0};
    glm::vec3 glow{0};
    float distance = 0;
    float samples = 0;
    float hits = 0;
    float lightSquared = 0; ///< The light is the colour without the glow.
    float albedoSquared = 0;
    float alphaSquared = 0;

    void add(const PixelSample& sample) {
        const glm::vec3 light = glm::vec3(sample.color) - sample.glow;
        albedo += sample.albedo;
        normal += sample.normal;
        glow += sample.glow;
        distance += sample.distance;
        samples += 1;
        hits += sample.distance > 0 ? 1.0f : 0.0f;
        lightSquared += glm::dot(light, light);
        albedoSquared += glm::dot(sample.albedo, sample.albedo);
        alphaSquared += sample.color.a * sample.color.a;
    }
};

/// `means` are the pixels' colours after so many samples on average, in rows. Pixels share their light where noise
/// explains how they differ, so less is changed as samples grow. Texture is divided out first, and put back after.
std::vector<glm::vec4> denoised(const std::vector<glm::vec4>& means, const std::vector<PixelStatistics>& statistics,
                                QSize size, int samples);

} // namespace lb
