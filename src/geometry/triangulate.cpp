#include "geometry/triangulate.h"

#include "scene/camera.h"

#include <algorithm>

namespace lb {
namespace {

double turn(Vec2 a, Vec2 b, Vec2 c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// Along its normal, and twice as long as its area.
Vec3 areaVectorOf(std::span<const uint32_t> polygon, const std::vector<glm::vec3>& positions) {
    const auto offset = [&](size_t i) { return Vec3(positions[polygon[i]]) - Vec3(positions[polygon[0]]); };
    Vec3 area(0);
    for (size_t i = 2; i < polygon.size(); ++i)
        area += glm::cross(offset(i - 1), offset(i));
    return area;
}

/// Corners in the plane of a polygon, in which its own run anticlockwise.
std::vector<Vec2> flattened(std::span<const uint32_t> corners, std::span<const uint32_t> polygon,
                            const std::vector<glm::vec3>& positions) {
    const Axes axes = axesLookingAlong(-areaVectorOf(polygon, positions));
    std::vector<Vec2> points(corners.size());
    for (size_t i = 0; i < corners.size(); ++i) {
        const Vec3 offset = Vec3(positions[corners[i]]) - Vec3(positions[polygon[0]]);
        points[i] = {glm::dot(offset, axes.right), glm::dot(offset, axes.up)};
    }
    return points;
}

/// How many of the ring's edges the segment crosses. Touching does not count.
size_t crossings(Vec2 from, Vec2 to, const std::vector<Vec2>& ring) {
    size_t count = 0;
    for (size_t i = 0; i < ring.size(); ++i) {
        const Vec2 a = ring[i];
        const Vec2 b = ring[(i + 1) % ring.size()];
        count += turn(from, to, a) * turn(from, to, b) < 0 && turn(a, b, from) * turn(a, b, to) < 0 ? 1 : 0;
    }
    return count;
}

/// Whether a point lies on the inner side of the ring's corner.
bool opensTowards(const std::vector<Vec2>& ring, size_t corner, Vec2 point) {
    const Vec2 before = ring[(corner + ring.size() - 1) % ring.size()];
    const Vec2 after = ring[(corner + 1) % ring.size()];
    const bool isLeftOfFirst = turn(before, ring[corner], point) > 0;
    const bool isLeftOfSecond = turn(ring[corner], after, point) > 0;
    return turn(before, ring[corner], after) > 0 ? isLeftOfFirst && isLeftOfSecond : isLeftOfFirst || isLeftOfSecond;
}

} // namespace

void triangulate(std::span<const uint32_t> polygon, const std::vector<glm::vec3>& positions,
                 std::vector<uint32_t>& triangles) {
    const std::vector<Vec2> points = flattened(polygon, polygon, positions);
    const size_t count = points.size();
    std::vector<size_t> next(count);
    std::vector<size_t> previous(count);
    std::vector<size_t> dents; // Only a corner that is not convex can lie inside an ear.
    for (size_t i = 0; i < count; ++i) {
        next[i] = (i + 1) % count;
        previous[i] = (i + count - 1) % count;
        if (turn(points[previous[i]], points[i], points[next[i]]) <= 0)
            dents.push_back(i);
    }

    const auto isEar = [&](size_t tip) {
        const Vec2 a = points[previous[tip]];
        const Vec2 b = points[tip];
        const Vec2 c = points[next[tip]];
        if (a == b || b == c || a == c)
            return true;
        return turn(a, b, c) > 0 && std::ranges::none_of(dents, [&](size_t dent) {
                   const Vec2 p = points[dent];
                   return p != a && p != b && p != c && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0;
               });
    };

    size_t tip = 1;
    bool tangled = false; // A polygon that crosses itself may have no ear; the rest of it becomes a fan.
    for (size_t left = count; left > 2; --left) {
        for (size_t tries = 1; !tangled && !isEar(tip); ++tries) {
            tip = next[tip];
            tangled = tries >= left;
        }
        triangles.insert(triangles.end(), {polygon[previous[tip]], polygon[tip], polygon[next[tip]]});
        next[previous[tip]] = next[tip];
        previous[next[tip]] = previous[tip];
        std::erase(dents, tip);
        tip = next[tip];
    }
}

void cutHole(std::vector<uint32_t>& polygon, std::vector<uint32_t> hole, const std::vector<glm::vec3>& positions) {
    if (polygon.size() < 3 || hole.size() < 3 ||
        std::max(std::ranges::max(polygon), std::ranges::max(hole)) >= positions.size())
        return;
    const Vec3 area = areaVectorOf(polygon, positions);
    if (glm::dot(area, areaVectorOf(hole, positions)) > 0)
        std::ranges::reverse(hole);
    const std::vector<Vec2> outer = flattened(polygon, polygon, positions);
    const std::vector<Vec2> inner = flattened(hole, polygon, positions);
    const double size = std::sqrt(glm::length(area));
    const Vec2 farAway = Vec2(1000, 618.034) * size;
    for (size_t i = 0; i < hole.size(); ++i) {
        const double height = glm::dot(Vec3(positions[hole[i]]) - Vec3(positions[polygon[0]]), glm::normalize(area));
        if (!(std::abs(height) < 1e-3 * size) || crossings(inner[i], farAway, outer) % 2 == 0)
            return;
    }
    std::optional<std::pair<size_t, size_t>> seam;
    double shortest = INFINITY;
    for (size_t from = 0; from < outer.size(); ++from) {
        for (size_t to = 0; to < inner.size(); ++to) {
            if (const double length = glm::distance(outer[from], inner[to]);
                length < shortest && opensTowards(outer, from, inner[to]) &&
                crossings(outer[from], inner[to], outer) + crossings(outer[from], inner[to], inner) == 0) {
                seam = {from, to};
                shortest = length;
            }
        }
    }
    if (!seam)
        return;
    std::ranges::rotate(hole, hole.begin() + std::ptrdiff_t(seam->second));
    hole.insert(hole.end(), {hole.front(), polygon[seam->first]});
    polygon.insert(polygon.begin() + std::ptrdiff_t(seam->first) + 1, hole.begin(), hole.end());
}

} // namespace lb
