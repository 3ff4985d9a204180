#include "geometry/labels.h"

#include "geometry/nearby_faces.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <span>
#include <unordered_map>

namespace lb {
namespace {

constexpr double samePlane = 2e-5; ///< In radii of the mesh, like the next.
constexpr float labelGap = 2e-4F;

/// For each part, how many lie under it. 0 for one that is no label.
std::vector<int> labelLevels(const Mesh& mesh) {
    constexpr size_t mostRays = 8192;
    const size_t raysEach = std::clamp<size_t>(mostRays / mesh.parts.size(), 3, 24);
    std::vector<double> areas(mesh.parts.size());
    std::ranges::transform(mesh.parts, areas.begin(), [&](const Part& part) { return areaOf(mesh, part); });
    std::vector<size_t> order(mesh.parts.size()); // From the bottom up. Of two that are alike, the later lies on top.
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(),
                             [&](size_t part) { return std::round(1000 * std::log(areas[part] + 1e-30)); });
    std::vector<size_t> rank(order.size());
    std::vector<PartRay> rays;
    for (size_t place = 0; place < order.size(); ++place) {
        rank[order[place]] = place;
        if (place > 0 && mesh.parts[order[place]].aside == Aside::No)
            for (const PartRay& out : raysOutOf(mesh, order[place], raysEach, 2 * samePlane))
                rays.push_back({out.origin + out.direction * samePlane, -out.direction, out.reach, out.part});
    }

    std::map<size_t, std::set<size_t>> raysThatLand;
    std::map<size_t, std::set<size_t>> partsBelow;
    for (const PartRayHit& hit : hitsOnOtherParts(mesh, rays)) {
        const size_t part = rays[hit.ray].part;
        if (hit.facing > 0.99 && rank[hit.part] < rank[part] &&
            mesh.parts[hit.part].material != mesh.parts[part].material) {
            raysThatLand[part].insert(hit.ray);
            partsBelow[part].insert(hit.part);
        }
    }
    constexpr int mostLevels = 8;
    std::vector<int> levels(order.size());
    for (const size_t part : order)
        if (raysThatLand.contains(part) && 2 * raysThatLand[part].size() > raysEach) // It may hang over an edge.
            for (const size_t below : partsBelow[part])
                levels[part] = std::clamp(levels[below] + 1, levels[part], mostLevels);
    return levels;
}

/// Its vertices are copied first, since the surface under it may use them too.
void lift(Mesh& mesh, Part& part, float height) {
    PositionTable points(part.count);
    std::unordered_map<uint32_t, glm::vec3> normalAtPoint;
    for (uint32_t at = part.first; at < part.first + part.count; ++at)
        normalAtPoint.try_emplace(points.firstEqual(mesh.positions, mesh.indices[at]), 0).first->second +=
            mesh.faceNormal(at - (at - part.first) % 3);
    std::unordered_map<uint32_t, uint32_t> copies;
    for (uint32_t& index : std::span(mesh.indices).subspan(part.first, part.count)) {
        const auto [copy, isNew] = copies.try_emplace(index, uint32_t(mesh.positions.size()));
        if (isNew) {
            mesh.forEachAttribute([&](auto& attribute) {
                if (!attribute.empty())
                    attribute.push_back(attribute[index]);
            });
            mesh.positions.back() += unitOrZero(normalAtPoint[points.firstEqual(mesh.positions, index)]) * height;
        }
        index = copy->second;
    }
    mesh.measure(part);
}

} // namespace

void liftLabels(Mesh& mesh, const std::function<bool()>& isWanted) {
    if (std::ranges::all_of(mesh.parts, [&](const Part& part) { return part.material == mesh.parts[0].material; }))
        return;
    const std::vector<int> levels = labelLevels(mesh);
    if (std::ranges::max(levels) == 0 || !isWanted())
        return;
    for (size_t part = 0; part < levels.size(); ++part)
        if (levels[part] > 0)
            lift(mesh, mesh.parts[part], labelGap * float(levels[part]));
}

} // namespace lb
