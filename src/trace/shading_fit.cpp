#include "trace/shading_fit.h"

#include <Eigen/Cholesky>
#include <QtConcurrentMap>

#include <span>

namespace lb {
namespace {

constexpr int patchReach = shadingFitReach / 2;
constexpr int patchSide = 2 * patchReach + 1;

/// 1, the way from the middle of the patch, and the difference of the normals.
using ShadingFeatures = Eigen::Matrix<float, 6, 1>;

struct PatchPixel {
    size_t pixel = 0;
    float weight = 0;
    ShadingFeatures features;
};

void addFitOf(std::span<const PatchPixel> patch, const std::vector<glm::vec3>& light, std::vector<glm::vec4>& sums) {
    // A flat patch has no such shading, and is left to the filter, which keeps all of its light.
    float bumps = 0;
    for (const PatchPixel& each : patch)
        bumps += each.weight * each.features.tail<3>().squaredNorm();
    if (bumps < 1e-4F)
        return;
    const float share = std::min(bumps * 10, 1.0F);
    // The diagonal keeps faint slopes and bumps from explaining the noise.
    Eigen::Matrix<float, 6, 6> byFeatures = ShadingFeatures(1e-6F, 1, 1, 0.004F, 0.004F, 0.004F).asDiagonal();
    Eigen::Matrix<float, 6, 3> byLight = Eigen::Matrix<float, 6, 3>::Zero();
    for (const auto& [pixel, weight, features] : patch) {
        const ShadingFeatures weighted = weight * features;
        byFeatures.noalias() += weighted * features.transpose();
        byLight.noalias() += weighted * Eigen::RowVector3f(light[pixel].r, light[pixel].g, light[pixel].b);
    }
    const Eigen::Matrix<float, 6, 3> slopes = byFeatures.ldlt().solve(byLight);
    for (const auto& [pixel, weight, features] : patch) {
        const Eigen::RowVector3f fitted = features.transpose() * slopes;
        sums[pixel] += share * weight * glm::vec4(fitted[0], fitted[1], fitted[2], 1);
    }
}

} // namespace

std::vector<glm::vec4> fittedShading(const std::vector<glm::vec3>& light, const std::vector<glm::vec3>& normals,
                                     QSize size, const std::function<float(size_t, size_t)>& likeness) {
    std::vector<glm::vec4> sums(light.size(), glm::vec4(0));
    const auto indexOf = [&](int x, int y) { return size_t(y) * size_t(size.width()) + size_t(x); };
    const auto fitRow = [&](int y) {
        std::vector<PatchPixel> patch;
        for (int x = 0; x < size.width(); x += 2) {
            patch.clear();
            for (int v = std::max(y - patchReach, 0); v <= std::min(y + patchReach, size.height() - 1); ++v) {
                for (int u = std::max(x - patchReach, 0); u <= std::min(x + patchReach, size.width() - 1); ++u) {
                    const glm::vec3 tilt = normals[indexOf(u, v)] - normals[indexOf(x, y)];
                    if (const float weight = likeness(indexOf(x, y), indexOf(u, v)); weight > 1e-3F)
                        patch.push_back({indexOf(u, v), weight,
                                         ShadingFeatures(1, float(u - x), float(v - y), tilt.x, tilt.y, tilt.z)});
                }
            }
            addFitOf(patch, light, sums);
        }
    };
    for (int first = 0; first <= patchSide; first += 2) { // Rows whose patches do not overlap go side by side.
        std::vector<int> rows;
        for (int y = first; y < size.height(); y += patchSide + 1)
            rows.push_back(y);
        QtConcurrent::blockingMap(rows, fitRow);
    }
    return sums;
}

} // namespace lb
