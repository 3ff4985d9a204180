#pragma once

#include "base/progress.h"
#include "stage/blockers.h"
#include "stage/view.h"
#include <QtConcurrent>
#include <numeric>

namespace lb {

struct SeenTriangle {
    uint32_t object = 0;
    uint32_t first = 0; ///< Among its mesh's indices.
    bool isBack = false;

    auto operator<=>(const SeenTriangle&) const = default;
};

struct SeenPoint {
    glm::vec3 position{0};
    glm::vec3 normal{0};
    glm::vec3 face{0};
    std::optional<SeenTriangle> triangle; ///< The ground has none.

    float bulge = 0; ///< How far the curved surface lies above its flat triangle.

    bool isThere() const { return normal != glm::vec3(0); }
    /// For a point that is seen in a neighbouring cell.
    bool sharesSurfaceWith(const SeenPoint& other, float cellWidth) const {
        const glm::vec3 step = other.position - position;
        const float length = glm::length(step);
        return glm::dot(normal, other.normal) > 0.6F && std::abs(glm::dot(step, face)) < cellWidth + 0.3F * length &&
               length < 40 * cellWidth;
    }
};

/// What is seen in each cell of a grid over the picture.
struct SeenGrid {
    QSize size;
    glm::dmat4 fromWorld; ///< As that of an OcclusionImage.
    std::vector<SeenPoint> points;

    /// Past the border, that of the nearest cell.
    size_t indexOf(QPoint cell) const {
        return size_t(std::clamp(cell.y(), 0, size.height() - 1)) * size_t(size.width()) +
               size_t(std::clamp(cell.x(), 0, size.width() - 1));
    }
    const SeenPoint& at(QPoint cell) const { return points[indexOf(cell)]; }
    float cellWidthAt(glm::vec3 position) const {
        return float(fromWorld[0].w * position.x + fromWorld[1].w * position.y + fromWorld[2].w * position.z +
                     fromWorld[3].w);
    }
};

template <class Work>
[[gnu::flatten]] void forEachInRow(int width, int y, const Work& work) {
    for (int x = 0; x < width; ++x)
        work(QPoint(x, y));
}

template <class Work>
void forEachCell(QSize size, Work work) {
    std::vector<int> rows(size_t(size.height()), 0);
    std::iota(rows.begin(), rows.end(), 0);
    QtConcurrent::blockingMap(rows, [&](int y) { forEachInRow(size.width(), y, work); });
}

/// The objects lie within the unit sphere, so most rays from the ground need not be traced.
inline bool passesByTheObjects(glm::vec3 start, glm::vec3 direction) {
    const glm::vec3 nearest = start + direction * std::max(-glm::dot(start, direction), 0.0F);
    return glm::dot(nearest, nearest) > 1.02F;
}

/// Finds the points that a view shows, and the share of the sky that is open to them, weighted by the cosine.
/// Safe to use from several threads.
class AmbientOcclusion {
public:
    static constexpr int ninths = 9;

    /// `view`, `blockers` and `progress` must outlive it. Once that is cancelled, it traces no more rays.
    AmbientOcclusion(const Stage& stage, const View& view, const Blockers& blockers, WorldRays rays,
                     std::optional<double> ground, int raysPerNinth, const Progress& progress);

    bool isBlocked(glm::vec3 start, glm::vec3 direction, float reach) const {
        return !m_progress.cancelled && !passesByTheObjects(start, direction) &&
               m_rays.isBlocked({start, direction}, m_stops, reach);
    }

    SeenPoint seenAt(Vec2 screen) const;
    SeenPoint pointOn(SeenTriangle triangle, Vec3 weights) const;

    /// Nine of these together are a whole estimate. The directions are turned about the normal by `turn` radians.
    float openInNinth(const SeenPoint& point, int ninth, float turn = 0) const {
        return openAlong(point, m_directions, size_t(ninth), ninths, turn);
    }
    size_t raysPerNinth() const { return m_directions.size() / ninths; }
    /// For a point on its own, from twice as many directions.
    float open(const SeenPoint& point) const { return openAlong(point, m_fineDirections, 0, 1, 0); }

private:
    struct Object {
        std::shared_ptr<const Mesh> mesh;
        glm::mat3 worldFromNormal;
    };

    float openAlong(const SeenPoint& point, const std::vector<glm::vec3>& directions, size_t first, size_t step,
                    float turn) const;

    const View& m_view;
    const Progress& m_progress;
    WorldRays m_rays;
    WorldRays::Accepts m_isSeen;
    WorldRays::Accepts m_stops;
    std::optional<double> m_ground;
    std::vector<glm::vec3> m_directions;
    std::vector<glm::vec3> m_fineDirections;
    std::vector<Object> m_objects;
};

} // namespace lb
