#include "geometry/slabs.h"

#include "geometry/nearby_faces.h"

#include <algorithm>

namespace lb {

bool isMadeOfSlabs(const Mesh& mesh, const Part& part) {
    constexpr size_t mostDirections = 12;
    constexpr double parallel = 0.9998;
    struct Sides {
        Vec3 normal;
        double front = 0, back = 0;
    };
    std::vector<Sides> directions;
    const double area = areaOf(mesh, part);
    for (const PartRay& ray : raysOutOf(mesh, size_t(&part - mesh.parts.data()), 4 * mostDirections, 0))
        if (std::ranges::none_of(directions, [&](const Sides& each) {
                return std::abs(glm::dot(each.normal, ray.direction)) > parallel;
            }))
            directions.push_back({ray.direction});
    if (directions.size() > mostDirections)
        return false;

    double volume = 0;
    for (uint32_t first = part.first; first < part.first + part.count; first += 3) {
        const Vec3 face = areaVectorAt(mesh, first);
        volume += glm::dot(Vec3(mesh.corner(first) - part.low), face) / 3;
        for (Sides& each : directions)
            if (const double seen = glm::dot(face, each.normal); std::abs(seen) > parallel * glm::length(face))
                (seen > 0 ? each.front : each.back) += std::abs(seen);
    }
    double paired = 0;
    for (const Sides& each : directions)
        paired += 2 * std::min(each.front, each.back);
    const double meanChord = 4 * std::abs(volume) / area;
    return paired > 0.8 * area && meanChord < 0.2 * std::sqrt(area / 2);
}

} // namespace lb
