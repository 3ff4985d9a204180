#include "trace/shading_detail.h"

#include <QtConcurrentMap>

namespace lb {
namespace {

template <class Visit>
void forEachPixelAround(size_t pixel, int reach, QSize size, Visit visit) {
    const auto width = size_t(size.width());
    for (int y = int(pixel / width) - reach; y <= int(pixel / width) + reach; ++y)
        for (int x = int(pixel % width) - reach; x <= int(pixel % width) + reach; ++x)
            visit(size_t(std::clamp(y, 0, size.height() - 1)) * width + size_t(std::clamp(x, 0, size.width() - 1)));
}

} // namespace

std::vector<glm::vec3> shadingDetailIn(const std::vector<glm::vec3>& taken, const std::vector<glm::vec3>& normals,
                                       QSize size) {
    constexpr float creaseSquared = 0.03F; // Across a sharper bend, the light is no linear function of the normal.
    constexpr float doubt = 0.003F;        // It keeps faint bumps from explaining the noise.
    std::vector<glm::vec4> bumps(normals.size()); // How each normal differs from those around it, and its weight.
    QtConcurrent::blockingMap(bumps, [&](glm::vec4& bump) {
        const auto pixel = size_t(&bump - bumps.data());
        glm::vec3 tilt(0);
        forEachPixelAround(pixel, 1, size, [&](size_t other) { tilt += (normals[pixel] - normals[other]) / 9.0F; });
        const float closeness = 1 / (1 + glm::dot(tilt, tilt) / creaseSquared);
        bump = {tilt, closeness * closeness};
    });
    std::vector<glm::vec3> details(normals.size(), glm::vec3(0));
    QtConcurrent::blockingMap(details, [&](glm::vec3& detail) {
        const auto pixel = size_t(&detail - details.data());
        const glm::vec3 own(bumps[pixel]);
        if (glm::dot(own, own) < 1e-6F)
            return;
        glm::mat3 tiltByTilt(doubt);
        glm::mat3 lightByTilt(0);
        forEachPixelAround(pixel, shadingDetailReach, size, [&](size_t other) {
            const glm::vec3 tilt(bumps[other]);
            tiltByTilt += glm::outerProduct(tilt, tilt * bumps[other].w);
            lightByTilt += glm::outerProduct(taken[other], tilt * bumps[other].w);
        });
        detail = lightByTilt * (glm::inverse(tiltByTilt) * own) * bumps[pixel].w;
    });
    return details;
}

} // namespace lb
