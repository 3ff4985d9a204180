#include "occlusion/traced_shadows.h"

#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

/// Each cell of a block of 3×3 asks its own ninth of the points on the light.
class PenumbraTracer {
public:
    PenumbraTracer(const AmbientOcclusion& tracer, const SeenGrid& seen, const Light& light, const RenderSpace& space)
        : m_tracer(tracer), m_seen(seen), m_isNear(light.hasPosition()) {
        // The same disc as its shadow maps would be drawn from.
        const Vec3 center = space.point(light.position);
        const Axes disc = axesLookingAlong(m_isNear ? -center : light.direction);
        const auto spotAt = [&](double area, double turn) -> glm::vec3 {
            const Vec3 aside = std::sqrt(area) * (disc.right * std::cos(turn) + disc.up * std::sin(turn));
            return m_isNear ? center + aside * light.radius / space.bounds.radius
                            : -glm::normalize(disc.forward + aside * std::tan(glm::radians(light.angularRadius)));
        };
        for (int index = 0; index < ninths * raysInPenumbra; ++index)
            m_spots.push_back(
                spotAt((index + 0.5) / (ninths * raysInPenumbra), index * glm::pi<double>() * (3 - std::sqrt(5.0))));
        for (int index = 0; index < 2 * ninths; ++index) // The rim, and a ring inside it.
            m_scouts.push_back(
                spotAt(index < ninths ? 1 : 0.2,
                       glm::two_pi<double>() * (index * 4 % ninths + (index < ninths ? 0 : 4.5)) / ninths));
    }

    std::vector<float> run() const {
        std::vector<float> scouted(m_seen.points.size());
        forEachCell(m_seen.size, [&](QPoint cell) { scouted[m_seen.indexOf(cell)] = shareSeen(cell, m_scouts); });
        const std::vector<uint8_t> isMixed = mixedAround(scouted);
        std::vector<float> traced = scouted;
        forEachCell(m_seen.size, [&](QPoint cell) {
            if (const size_t index = m_seen.indexOf(cell); isMixed[index])
                traced[index] = shareSeen(cell, m_spots);
        });
        forEachCell(m_seen.size, [&](QPoint cell) {
            const size_t index = m_seen.indexOf(cell);
            scouted[index] = isMixed[index] ? joined(cell, traced) : traced[index];
        });
        return scouted;
    }

private:
    static constexpr int ninths = AmbientOcclusion::ninths;
    static constexpr int raysInPenumbra = 12;

    /// NaN where the cell shows nothing.
    float shareSeen(QPoint cell, const std::vector<glm::vec3>& spots) const {
        constexpr float lift = 1.5e-3F; // As in a shadow map.
        const SeenPoint& point = m_seen.at(cell);
        if (!point.isThere())
            return NAN;
        const glm::vec3 start = point.position + point.normal * (lift + point.bulge);
        int asked = 0;
        int open = 0;
        for (auto index = size_t(cell.x() % 3 + cell.y() % 3 * 3); index < spots.size(); index += ninths) {
            const glm::vec3 way = m_isNear ? spots[index] - start : spots[index];
            const float length = m_isNear ? std::max(glm::length(way), 1e-9F) : 1;
            ++asked;
            open += int(glm::dot(way, point.normal) > -0.2F * length &&
                        !m_tracer.isBlocked(start, way / length, m_isNear ? length : INFINITY));
        }
        return float(open) / float(asked);
    }

    /// Whether both light and shadow were found within two cells.
    std::vector<uint8_t> mixedAround(const std::vector<float>& shares) const {
        constexpr uint8_t light = 1, shadow = 2;
        std::vector<uint8_t> inRow(shares.size());
        std::vector<uint8_t> mixed(shares.size());
        forEachCell(m_seen.size, [&](QPoint cell) {
            uint8_t found = 0;
            for (int step = -2; step <= 2; ++step) {
                const float share = shares[m_seen.indexOf(cell + QPoint(step, 0))];
                found |= (share > 0 ? light : 0) | (share < 1 ? shadow : 0);
            }
            inRow[m_seen.indexOf(cell)] = found;
        });
        forEachCell(m_seen.size, [&](QPoint cell) {
            uint8_t found = 0;
            for (int step = -2; step <= 2; ++step)
                found |= inRow[m_seen.indexOf(cell + QPoint(0, step))];
            mixed[m_seen.indexOf(cell)] = found == (light | shadow);
        });
        return mixed;
    }

    /// Not across the sharp edge that a shadow has where things touch.
    float joined(QPoint cell, const std::vector<float>& shares) const {
        constexpr float mostNoise = 0.4F;
        const SeenPoint& own = m_seen.at(cell);
        const float ownShare = shares[m_seen.indexOf(cell)];
        const float cellWidth = m_seen.cellWidthAt(own.position);
        float sum = 0;
        int count = 0;
        for (int index = 0; index < ninths; ++index) {
            const size_t other = m_seen.indexOf(cell + QPoint(index % 3 - 1, index / 3 - 1));
            if (std::abs(shares[other] - ownShare) < mostNoise &&
                own.sharesSurfaceWith(m_seen.points[other], cellWidth)) {
                sum += shares[other];
                ++count;
            }
        }
        return count > 0 ? sum / float(count) : ownShare;
    }

    const AmbientOcclusion& m_tracer;
    const SeenGrid& m_seen;
    bool m_isNear;
    std::vector<glm::vec3> m_spots, m_scouts; ///< Points, or directions to a distant light.
};

} // namespace

std::vector<glm::u8vec4> traceSoftShadows(const AmbientOcclusion& tracer, const SeenGrid& seen,
                                          const std::vector<Light>& lights, const RenderSpace& space) {
    std::vector cells(seen.points.size(), glm::u8vec4(255));
    for (size_t light = 0; light < lights.size(); ++light) {
        const std::vector<float> shares = PenumbraTracer(tracer, seen, lights[light], space).run();
        for (size_t cell = 0; cell < cells.size(); ++cell)
            if (!std::isnan(shares[cell]))
                cells[cell][int(light)] = uint8_t(std::lround(255 * shares[cell]));
    }
    return cells;
}

} // namespace lb
