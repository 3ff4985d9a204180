#pragma once

#include <QSize>
#include <glm/glm.hpp>

#include <vector>

namespace lb {

/// A pixel's result depends on no pixel that is farther away, so tiles that overlap by this much leave no seam.
constexpr int denoiserReach = 32;

/// One path's result.
struct PixelSample {
    glm::vec4 color{
        0}; ///< Linear, and multiplied by its alpha. On a ground that catches shadows, alpha may leave 0 to 1.
    /// Of the first surface that is not a mirror or clear glass. Both are 0 where there is none.
    glm::vec3 albedo{0};
    glm::vec3 normal{0};
    float distance = 0; ///< To the first surface, in radii of the scene; 0 where there is none.
};

/// What the denoiser needs to know of a pixel's samples.
struct PixelStatistics {
    void add(const PixelSample& sample);
};

/// `means` are the pixels' colours after so many samples, in rows.
std::vector<glm::vec4> denoised(const std::vector<glm::vec4>& means, const std::vector<PixelStatistics>& statistics,
                                QSize size, int samples);

} // namespace lb
