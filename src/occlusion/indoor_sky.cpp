#include "occlusion/indoor_sky.h"

#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

struct SkyEstimate {
    float open = 1;
    float rays = 1; ///< How many independent rays it is worth.
};

/// One level of the edge-avoiding à-trous filter (Dammertz et al. 2010). A difference counts as an edge once it is
/// larger than the noise of so many rays.
SkyEstimate filteredAt(const SeenGrid& seen, const std::vector<SkyEstimate>& before, QPoint cell, int step) {
    constexpr float deviations = 4;
    const SeenPoint& point = seen.at(cell);
    const SkyEstimate& own = before[seen.indexOf(cell)];
    if (!point.isThere())
        return own;
    const float cellWidth = seen.cellWidthAt(point.position);
    float sum = 0;
    float weights = 0;
    float variance = 0;
    for (int index = 0; index < 9; ++index) {
        const QPoint way(index % 3 - 1, index / 3 - 1);
        const size_t at = seen.indexOf(cell + way * step);
        const SeenPoint& there = seen.points[at];
        const glm::vec3 offset = there.position - point.position;
        const bool isAlike = glm::dot(point.normal, there.normal) > 0.85F &&
                             std::abs(glm::dot(offset, point.face)) < cellWidth + 0.1F * glm::length(offset);
        if (!isAlike && !way.isNull())
            continue;
        const SkyEstimate& other = before[at];
        const float mean = (own.open + other.open) / 2;
        const float noise = (mean * (1 - mean) + 1 / own.rays) * (1 / own.rays + 1 / other.rays);
        const float difference = other.open - own.open;
        const float excess = difference * difference / (deviations * deviations * noise);
        // The first level joins the nine ninths of the directions, which must count alike.
        const float weight =
            step == 1 ? 1 : (way.x() == 0 ? 1.5F : 1) * (way.y() == 0 ? 1.5F : 1) / (1 + excess * excess);
        sum += weight * other.open;
        weights += weight;
        variance += weight * weight / other.rays;
    }
    // Neighbours share some of their rays from the second level on.
    return {sum / weights,
            step == 1 ? weights * weights / variance : std::min(weights * weights / variance, 4 * own.rays)};
}

} // namespace

std::vector<float> indoorSkyIn(const SeenGrid& seen, const AmbientOcclusion& tracer) {
    std::vector<SkyEstimate> estimates(seen.points.size());
    forEachCell(seen.size, [&](QPoint cell) {
        // Roberts's R2 sequence over the blocks of 3×3, so that neighbours fill each other's gaps.
        const glm::ivec2 block = glm::ivec2(cell.x(), cell.y()) / 3;
        const double turn =
            glm::two_pi<double>() * glm::fract(block.x * 0.7548776662466927 + block.y * 0.5698402909980532);
        estimates[seen.indexOf(cell)] = {
            tracer.openInNinth(seen.at(cell), cell.x() % 3 + cell.y() % 3 * 3, float(turn)),
            float(tracer.raysPerNinth())};
    });
    const int widest = std::max(seen.size.height() / 20, 4);
    for (int step = 1; step <= widest; step *= 2) {
        const std::vector<SkyEstimate> before = estimates;
        forEachCell(seen.size,
                    [&](QPoint cell) { estimates[seen.indexOf(cell)] = filteredAt(seen, before, cell, step); });
    }
    std::vector<float> open(estimates.size());
    std::ranges::transform(estimates, open.begin(), &SkyEstimate::open);
    return open;
}

} // namespace lb
