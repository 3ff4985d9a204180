#include "geometry/nearby_faces.h"

#include <algorithm>

namespace lb {
namespace {

/// Which rays pass through each cell of a grid over the unit sphere.
class PartRayGrid {
public:
    explicit PartRayGrid(const std::vector<PartRay>& rays) : m_all(rays.size()) {
        for (size_t index = 0; index < rays.size(); ++index) {
            const Vec3 end = rays[index].origin + rays[index].direction * rays[index].reach;
            forEachCell(glm::min(rays[index].origin, end), glm::max(rays[index].origin, end),
                        [&](size_t cell) { m_cells[cell].push_back(uint32_t(index)); });
        }
    }

    /// It may visit a ray several times.
    template <class Visit>
    void forEachRayNear(Vec3 low, Vec3 high, Visit visit) const {
        if (const glm::ivec3 cells = cellOf(high) - cellOf(low) + 1;
            std::cmp_greater(cells.x * cells.y * cells.z, m_all)) {
            for (size_t index = 0; index < m_all; ++index)
                visit(index);
            return;
        }
        forEachCell(low, high, [&](size_t cell) { std::ranges::for_each(m_cells[cell], visit); });
    }

private:
    static constexpr int side = 48;

    static glm::ivec3 cellOf(Vec3 point) {
        return glm::ivec3(glm::clamp((point + 1.0) * (side / 2.0), 0.0, side - 1.0));
    }

    template <class Visit>
    static void forEachCell(Vec3 low, Vec3 high, Visit visit) {
        const glm::ivec3 first = cellOf(low);
        const glm::ivec3 last = cellOf(high);
        for (int z = first.z; z <= last.z; ++z)
            for (int y = first.y; y <= last.y; ++y)
                for (int x = first.x; x <= last.x; ++x)
                    visit((size_t(z) * side + size_t(y)) * side + size_t(x));
    }

    size_t m_all;
    std::vector<std::vector<uint32_t>> m_cells{size_t(side) * side * side};
};

/// Möller and Trumbore (1997).
bool meetsTriangle(const PartRay& ray, Vec3 a, Vec3 b, Vec3 c) {
    constexpr double slack = 1e-6;
    const Vec3 across = glm::cross(ray.direction, c - a);
    const double determinant = glm::dot(b - a, across);
    const Vec3 other = glm::cross(ray.origin - a, b - a);
    const Vec3 found =
        Vec3(glm::dot(ray.origin - a, across), glm::dot(ray.direction, other), glm::dot(c - a, other)) / determinant;
    return found.x >= -slack && found.y >= -slack && found.x + found.y <= 1 + slack && found.z >= 0 &&
           found.z <= ray.reach;
}

} // namespace

Vec3 areaVectorAt(const Mesh& mesh, uint32_t first) {
    const Vec3 corner(mesh.corner(first));
    return glm::cross(Vec3(mesh.corner(first + 1)) - corner, Vec3(mesh.corner(first + 2)) - corner) / 2.0;
}

double areaOf(const Mesh& mesh, const Part& part) {
    double area = 0;
    for (uint32_t first = part.first; part.primitive == Primitive::Triangles && first < part.first + part.count;
         first += 3)
        area += glm::length(areaVectorAt(mesh, first));
    return area;
}

std::vector<PartRay> raysOutOf(const Mesh& mesh, size_t part, size_t count, double reach) {
    const Part& from = mesh.parts[part];
    const double step = areaOf(mesh, from) / double(count);
    std::vector<PartRay> rays;
    double passed = 0;
    for (uint32_t first = from.first; step > 0 && first < from.first + from.count; first += 3) {
        const Vec3 area = areaVectorAt(mesh, first);
        passed += glm::length(area);
        while (rays.size() < count && (double(rays.size()) + 0.5) * step < passed) {
            Vec2 weights = glm::fract(Vec2(0.3, 0.35) + Vec2(0.754878, 0.56984) * double(rays.size()));
            weights = weights.x + weights.y > 1 ? 1.0 - weights : weights;
            const Vec3 point = Vec3(mesh.corner(first)) * (1 - weights.x - weights.y) +
                               Vec3(mesh.corner(first + 1)) * weights.x + Vec3(mesh.corner(first + 2)) * weights.y;
            rays.push_back({point, glm::normalize(area), reach, part});
        }
    }
    return rays;
}

std::vector<PartRayHit> hitsOnOtherParts(const Mesh& mesh, const std::vector<PartRay>& rays) {
    constexpr size_t mostHits = 1'000'000; // Thousands of copies in one place would each meet all others.
    std::vector<PartRayHit> hits;
    if (rays.empty())
        return hits;
    const PartRayGrid grid(rays);
    for (size_t index = 0; index < mesh.parts.size() && hits.size() < mostHits; ++index) {
        const Part& part = mesh.parts[index];
        if (part.primitive != Primitive::Triangles || part.aside != Aside::No)
            continue;
        for (uint32_t first = part.first; first < part.first + part.count; first += 3) {
            const Vec3 a(mesh.corner(first)), b(mesh.corner(first + 1)), c(mesh.corner(first + 2));
            grid.forEachRayNear(glm::min(a, glm::min(b, c)), glm::max(a, glm::max(b, c)), [&](size_t ray) {
                if (rays[ray].part != index && meetsTriangle(rays[ray], a, b, c))
                    hits.push_back(
                        {ray, index, -glm::dot(glm::normalize(areaVectorAt(mesh, first)), rays[ray].direction)});
            });
        }
    }
    return hits;
}

} // namespace lb
