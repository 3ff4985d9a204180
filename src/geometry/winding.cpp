#include "geometry/winding.h"

#include <algorithm>
#include <optional>

namespace lb {
namespace {

/// Larger fans are not searched, which would take quadratic time.
constexpr size_t largestFan = 256;

struct Neighbour {
    uint32_t triangle;
    bool agrees;
};

void turnOver(Mesh& mesh, uint32_t triangle) {
    std::swap(mesh.indices[triangle + 1], mesh.indices[triangle + 2]);
}

uint32_t pointAfter(const Mesh& mesh, const Adjacency& adjacency, uint32_t triangle, uint32_t point, uint32_t steps) {
    return adjacency.pointOf(mesh.indices[triangle + (adjacency.cornerAt(mesh, triangle, point) + steps) % 3]);
}

/// The triangle across the edge that leaves `from`, if there is exactly one.
std::optional<Neighbour> neighbourAcross(const Mesh& mesh, const Adjacency& adjacency, uint32_t triangle,
                                         uint32_t from) {
    const uint32_t to = pointAfter(mesh, adjacency, triangle, from, 1);
    std::optional<Neighbour> found;
    if (adjacency.trianglesAt(from).size() > largestFan)
        return found;
    for (const uint32_t other : adjacency.trianglesAt(from)) {
        const bool agrees = pointAfter(mesh, adjacency, other, from, 2) == to;
        if (other == triangle || (!agrees && pointAfter(mesh, adjacency, other, from, 1) != to))
            continue;
        if (found)
            return std::nullopt;
        found = Neighbour{other, agrees};
    }
    return found;
}

bool hasDisagreement(const Mesh& mesh, const Adjacency& adjacency) {
    // Around a closed fan that agrees, each neighbour is left once and reached once, so this sum is 0.
    std::vector<uint32_t> balance(adjacency.pointCount(), 0);
    mesh.forEachTriangle([&](uint32_t first) {
        const auto point = [&](uint32_t corner) { return adjacency.pointOf(mesh.indices[first + corner % 3]); };
        const auto scrambled = [&](uint32_t corner) { return (point(corner) ^ (point(corner) >> 3)) * 0x9E3779B1U; };
        for (uint32_t corner = 0; corner < 3; ++corner)
            balance[point(corner)] += scrambled(corner + 1) - scrambled(corner + 2);
    });
    for (uint32_t point = 0; point < adjacency.pointCount(); ++point)
        if (balance[point] != 0)
            for (const uint32_t triangle : adjacency.trianglesAt(point))
                if (const auto neighbour = neighbourAcross(mesh, adjacency, triangle, point);
                    neighbour && !neighbour->agrees)
                    return true;
    return false;
}

} // namespace

void windLikeNeighbours(Mesh& mesh, const Adjacency& adjacency) {
    if (!hasDisagreement(mesh, adjacency))
        return;
    std::vector<bool> reached(mesh.indices.size(), false);
    mesh.forEachTriangle([&](uint32_t seed) {
        if (reached[seed])
            return;
        reached[seed] = true;
        std::vector<uint32_t> surface{seed};
        std::vector<uint32_t> turned;
        for (size_t next = 0; next < surface.size(); ++next) {
            for (uint32_t corner = 0; corner < 3; ++corner) {
                const uint32_t triangle = surface[next];
                const auto neighbour =
                    neighbourAcross(mesh, adjacency, triangle, adjacency.pointOf(mesh.indices[triangle + corner]));
                if (!neighbour || reached[neighbour->triangle])
                    continue;
                reached[neighbour->triangle] = true;
                surface.push_back(neighbour->triangle);
                if (!neighbour->agrees) {
                    turnOver(mesh, neighbour->triangle);
                    turned.push_back(neighbour->triangle);
                }
            }
        }
        if (2 * turned.size() > surface.size())
            for (const uint32_t triangle : surface)
                turnOver(mesh, triangle);
    });
}

void windLikeNormals(Mesh& mesh, const Part& part, bool twoSided) {
    if (part.primitive != Primitive::Triangles)
        return;
    std::vector<uint32_t> backwards;
    for (uint32_t first = part.first; first < part.first + part.count; first += 3) {
        const glm::vec3 face =
            glm::cross(mesh.corner(first + 1) - mesh.corner(first), mesh.corner(first + 2) - mesh.corner(first));
        const auto opposes = [&](uint32_t vertex) { return glm::dot(mesh.normals[vertex], face) < 0; };
        if (std::ranges::all_of(std::span(mesh.indices).subspan(first, 3), opposes))
            backwards.push_back(first);
    }
    if (twoSided || 2 * backwards.size() < part.count / 3)
        for (const uint32_t triangle : backwards)
            turnOver(mesh, triangle);
}

} // namespace lb
