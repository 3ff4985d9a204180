#include "geometry/triangulate.h"

#include "scene/camera.h"

#include <algorithm>

namespace lb {
namespace {

double turn(Vec2 a, Vec2 b, Vec2 c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// The corners in the polygon's own plane, running anticlockwise.
std::vector<Vec2> flattened(std::span<const uint32_t> polygon, const std::vector<glm::vec3>& positions) {
    const auto offset = [&](size_t i) { return Vec3(positions[polygon[i]]) - Vec3(positions[polygon[0]]); };
    Vec3 area(0);
    for (size_t i = 2; i < polygon.size(); ++i)
        area += glm::cross(offset(i - 1), offset(i));
    const Axes axes = axesLookingAlong(-area);
    std::vector<Vec2> points(polygon.size());
    for (size_t i = 0; i < polygon.size(); ++i)
        points[i] = {glm::dot(offset(i), axes.right), glm::dot(offset(i), axes.up)};
    return points;
}

} // namespace

void triangulate(std::span<const uint32_t> polygon, const std::vector<glm::vec3>& positions,
                 std::vector<uint32_t>& triangles) {
    const std::vector<Vec2> points = flattened(polygon, positions);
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

} // namespace lb
