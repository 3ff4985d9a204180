#include "geometry/edge_distances.h"

#include "geometry/adjacency.h"

#include <optional>
#include <queue>

namespace lb {
namespace {

/// Curvature is measured over this distance, so that a bevel of many faces counts as the one edge that it rounds.
constexpr float curvatureScale = 0.012F;
/// Faces that meet at less than this stand for a curved surface.
constexpr float sharpAngle = glm::radians(33.0F);

glm::vec3 areaVectorOf(const Mesh& mesh, uint32_t first) {
    return glm::cross(mesh.corner(first + 1) - mesh.corner(first), mesh.corner(first + 2) - mesh.corner(first)) / 2.0F;
}

std::optional<uint32_t> triangleAcross(const Mesh& mesh, const Adjacency& adjacency, uint32_t own, uint32_t edge) {
    const auto pointAt = [&](uint32_t first, uint32_t corner) {
        return adjacency.pointOf(mesh.indices[first + corner % 3]);
    };
    const uint32_t from = pointAt(own, edge);
    const uint32_t to = pointAt(own, edge + 1);
    const auto atFrom = adjacency.trianglesAt(from);
    const auto atTo = adjacency.trianglesAt(to);
    for (const uint32_t first : atFrom.size() < atTo.size() ? atFrom : atTo) {
        const uint32_t start = adjacency.cornerAt(mesh, first, to);
        // A face that lies on the back of this one is no neighbour.
        if (pointAt(first, start) == to && pointAt(first, start + 1) == from &&
            pointAt(first, start + 2) != pointAt(own, edge + 2))
            return first;
    }
    return std::nullopt;
}

/// At each point of the lattice: the angles of the edges near it times their lengths, and the area near it. Their
/// ratio is twice the mean curvature, whatever the size of the triangles (Cohen-Steiner and Morvan, 2003).
std::vector<glm::vec2> bendsAndAreas(const Mesh& mesh, const std::vector<uint32_t>& triangles, const Lattice& lattice,
                                     const Progress& progress) {
    const Adjacency adjacency(mesh);
    const float spacing = 0.6F * lattice.step;
    std::vector<glm::vec2> sums(lattice.count(), glm::vec2(0));
    for (const uint32_t first : triangles) {
        if (progress.cancelled)
            break;
        const std::array corners{mesh.corner(first), mesh.corner(first + 1), mesh.corner(first + 2)};
        const glm::vec3 own = areaVectorOf(mesh, first);
        const float area = glm::length(own);
        float gentleBend = 0;
        for (uint32_t edge = 0; edge < 3 && area > 0; ++edge) {
            const auto neighbor = triangleAcross(mesh, adjacency, first, edge);
            const glm::vec3 other = neighbor ? areaVectorOf(mesh, *neighbor) : glm::vec3(0);
            if (other == glm::vec3(0))
                continue;
            const glm::vec3 along = corners[(edge + 1) % 3] - corners[edge];
            const float length = glm::length(along);
            const float angle = std::atan2(glm::dot(glm::cross(own, other), along) / length, glm::dot(own, other));
            if (std::abs(angle) <
                sharpAngle) { // The smaller face takes more of it, so a flat beside a bevel stays flat.
                gentleBend += angle * length * glm::length(other) / (area + glm::length(other));
                continue;
            }
            const int pieces = int(std::ceil(length / spacing));
            for (int piece = 0; piece < pieces; ++piece)
                lattice.splat(sums, corners[edge] + along * ((float(piece) + 0.5F) / float(pieces)),
                              glm::vec2(angle * length / float(2 * pieces), 0));
        }
        forEachPointOn(corners, spacing, [&](glm::vec3 position, float share) {
            lattice.splat(sums, position, glm::vec2(gentleBend, area) * share);
        });
    }
    return sums;
}

/// The distance that a ridge of this curvature starts with. It is about 0 on a right-angled edge.
float startingDistance(float curvature) {
    return curvature > 0 ? std::clamp(0.55F / curvature - 0.008F, 0.0F, farthestFromEdge) : farthestFromEdge;
}

/// Dijkstra (1959), among the points on the surface. A concave fold is slow to cross, or the rim of a bolt would mark
/// the plate around it.
void spreadAlongSurface(std::vector<float>& distances, const std::vector<float>& slowness, const Lattice& lattice) {
    std::vector<std::pair<ptrdiff_t, float>> steps;
    for (int neighbor = 0; neighbor < 27; ++neighbor)
        if (const glm::ivec3 way(neighbor % 3 - 1, neighbor / 3 % 3 - 1, neighbor / 9 - 1); way != glm::ivec3(0))
            steps.emplace_back(lattice.offsetOf(way), glm::length(glm::vec3(way)) * lattice.step);
    using Entry = std::pair<float, uint32_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> nearestFirst;
    for (uint32_t point = 0; point < distances.size(); ++point)
        if (distances[point] < farthestFromEdge)
            nearestFirst.emplace(distances[point], point);
    while (!nearestFirst.empty()) {
        const auto [distance, point] = nearestFirst.top();
        nearestFirst.pop();
        if (distance > distances[point])
            continue;
        for (const auto& [offset, length] : steps) {
            const auto next = uint32_t(point + offset);
            if (const float farther = distance + length * slowness[next];
                slowness[next] > 0 && farther < distances[next])
                nearestFirst.emplace(distances[next] = farther, next);
        }
    }
}

} // namespace

std::vector<float> edgeDistances(const Mesh& mesh, const std::vector<uint32_t>& triangles, const Lattice& lattice,
                                 const Progress& progress) {
    std::vector<glm::vec2> sums = bendsAndAreas(mesh, triangles, lattice, progress);
    std::vector<float> slowness(sums.size()); // 0 off the surface.
    std::ranges::transform(sums, slowness.begin(), [](glm::vec2 sum) { return sum.y > 0 ? 1.0F : 0.0F; });
    lattice.blur(sums, std::max(curvatureScale / lattice.step, 0.8F));

    std::vector<float> distances(sums.size(), farthestFromEdge);
    for (size_t point = 0; point < sums.size(); ++point) {
        if (slowness[point] == 0)
            continue;
        const float curvature = sums[point].x / sums[point].y;
        distances[point] = startingDistance(curvature);
        slowness[point] += std::clamp(-0.25F * curvature, 0.0F, 6.0F);
    }
    spreadAlongSurface(distances, slowness, lattice);

    // A filtered look-up may also touch the points beside the surface.
    for (size_t point = 0; point < sums.size(); ++point)
        sums[point] = slowness[point] > 0 ? glm::vec2(distances[point], 1) : glm::vec2(0);
    lattice.blur(sums, 0.6F);
    for (size_t point = 0; point < sums.size(); ++point)
        if (slowness[point] == 0 && sums[point].y > 0)
            distances[point] = sums[point].x / sums[point].y;
    return distances;
}

} // namespace lb
