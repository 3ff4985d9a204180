#include "occlusion/occlusion_corners.h"

#include <QtConcurrentMap>

namespace lb {
namespace {

struct HiddenCorner {
    SeenPoint point;
    glm::vec3 inside; ///< A little way into its triangle, so that its rays do not start within a wall that meets it.
    float open = 1;

    /// As in shaders/occlusion.glsl.
    float order() const { return glm::dot(point.position, glm::vec3(0.53F, 0.61F, 0.59F)); }
    auto key() const {
        return std::tuple(order(), point.position.x, point.position.y, point.normal.x, point.normal.y, point.normal.z);
    }
};

/// Each once, with one of the cells that show it.
std::vector<std::pair<SeenTriangle, QPoint>> trianglesIn(const SeenGrid& seen) {
    std::vector<std::pair<SeenTriangle, QPoint>> triangles;
    for (int y = 0; y < seen.size.height(); ++y)
        for (int x = 0; x < seen.size.width(); ++x)
            if (const auto& triangle = seen.at({x, y}).triangle;
                triangle && (triangles.empty() || triangles.back().first != *triangle))
                triangles.emplace_back(*triangle, QPoint(x, y));
    const auto triangleOf = &std::pair<SeenTriangle, QPoint>::first;
    std::ranges::sort(triangles, {}, triangleOf);
    triangles.erase(std::ranges::unique(triangles, {}, triangleOf).begin(), triangles.end());
    return triangles;
}

/// Whether the cells at a point's place in the picture tell its occlusion. Its triangle is seen in `ownCell`.
bool isToldBy(const SeenGrid& seen, const SeenPoint& point, QPoint ownCell) {
    const glm::dvec4 projected = seen.fromWorld * glm::dvec4(point.position, 1);
    const Vec2 place = Vec2(projected) / projected.w;
    if (projected.w <= 0 || place.x < 0 || place.y < 0 || place.x >= seen.size.width() || place.y >= seen.size.height())
        return false;
    const QPoint cell(int(place.x), int(place.y));
    return (cell - ownCell).manhattanLength() <= 1 || point.sharesSurfaceWith(seen.at(cell), float(projected.w));
}

} // namespace

std::vector<glm::vec4> hiddenCorners(const AmbientOcclusion& tracer, const SeenGrid& seen,
                                     Interpolation interpolation) {
    if (interpolation == Interpolation::Phong)
        return {};
    const bool isFlat = interpolation == Interpolation::Flat;
    const Vec3 centroid(1.0 / 3);
    const std::vector<Vec3> litAt = isFlat ? std::vector{centroid} : std::vector<Vec3>{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    std::vector<HiddenCorner> corners;
    for (const auto& [triangle, cell] : trianglesIn(seen)) {
        for (const Vec3& weights : litAt) {
            SeenPoint point = tracer.pointOn(triangle, weights);
            if (isFlat)
                point.normal = point.face;
            if (!isToldBy(seen, point, cell))
                corners.push_back({point, tracer.pointOn(triangle, glm::mix(weights, centroid, 1e-3)).position});
        }
    }
    std::ranges::sort(corners, {}, &HiddenCorner::key);
    corners.erase(std::ranges::unique(corners, {}, &HiddenCorner::key).begin(), corners.end());
    QtConcurrent::blockingMap(corners, [&](HiddenCorner& corner) {
        SeenPoint start = corner.point;
        start.position = corner.inside;
        corner.open = tracer.open(start);
    });

    std::vector<glm::vec4> texels;
    texels.reserve(2 * corners.size());
    for (const HiddenCorner& corner : corners) {
        texels.emplace_back(corner.point.position, corner.order());
        texels.emplace_back(corner.point.normal, corner.open);
    }
    return texels;
}

} // namespace lb
