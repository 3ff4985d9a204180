#include "geometry/shape_grid.h"

#include "geometry/edge_distances.h"
#include "geometry/world_rays.h"

#include <QtConcurrent>

#include <future>

namespace lb {
namespace {

constexpr float cavityReach = 0.6F;
constexpr double thickest = 2;

/// A point of the surface from which rays are cast.
struct RaySite {
    glm::vec3 position, normal;
    float occlusion = 0;
    float rootOfThickness = 1;
};

/// One for each point of the lattice that lies a step above the surface. The two sides of a thin wall so keep apart.
std::vector<RaySite> raySitesOf(const Mesh& mesh, const std::vector<uint32_t>& triangles, const Lattice& lattice) {
    constexpr uint32_t none = ~0U;
    std::vector<RaySite> sites;
    std::vector<uint32_t> siteOfPoint(lattice.count(), none);
    const auto placeOf = [&](const RaySite& site) { return lattice.placeOf(site.position) + site.normal; };
    for (const uint32_t first : triangles) {
        const glm::vec3 normal = mesh.faceNormal(first);
        if (normal == glm::vec3(0))
            continue;
        forEachPointOn({mesh.corner(first), mesh.corner(first + 1), mesh.corner(first + 2)}, 0.8F * lattice.step,
                       [&](glm::vec3 position, float) {
                           const RaySite site{position, normal};
                           const glm::vec3 point = glm::floor(placeOf(site) + 0.5F);
                           uint32_t& known = siteOfPoint[size_t(lattice.offsetOf(point))];
                           if (known == none) {
                               known = uint32_t(sites.size());
                               sites.push_back(site);
                           } else if (glm::distance(placeOf(site), point) <
                                      glm::distance(placeOf(sites[known]), point)) {
                               sites[known] = site;
                           }
                       });
    }
    return sites;
}

/// One of `count` directions that are spread by the cosine around the normal. `turn` sets neighbouring sites apart.
glm::vec3 spreadDirection(glm::vec3 normal, int index, int count, glm::vec2 turn) {
    const glm::vec3 right =
        glm::normalize(glm::cross(normal, std::abs(normal.x) < 0.7F ? glm::vec3(1, 0, 0) : glm::vec3(0, 1, 0)));
    const float angle = glm::two_pi<float>() * (0.618034F * float(index) + turn.x);
    const float sineSquared = (float(index) + turn.y) / float(count);
    return std::sqrt(sineSquared) * (right * std::cos(angle) + glm::cross(normal, right) * std::sin(angle)) +
           std::sqrt(std::max(1 - sineSquared, 0.0F)) * normal;
}

void castFrom(RaySite& site, size_t number, int count, const WorldRays& rays, const WorldRays::Accepts& accepts,
              ShapeGrid::Needs needs) {
    constexpr float gap = 2e-4F;
    const glm::vec3 turn = glm::fract(double(number) * Vec3(0.8191725134, 0.6710436067, 0.5497004779));
    for (int ray = 0; needs.wear && ray < count; ++ray) {
        // The rays are of all lengths, so that what is nearer counts for more.
        const float reach = cavityReach * glm::fract(turn.z + 0.7548777F * float(ray));
        if (rays.isBlocked({site.position + site.normal * gap, spreadDirection(site.normal, ray, count, turn)}, accepts,
                           reach))
            site.occlusion += 1 / float(count);
    }
    if (!needs.thickness)
        return;
    const int inward = std::max(count / 3, 4);
    site.rootOfThickness = 0;
    for (int ray = 0; ray < inward; ++ray) {
        const glm::vec3 direction = spreadDirection(-site.normal, ray, inward, turn);
        const auto hit = rays.nearest({site.position - site.normal * gap, direction}, accepts);
        const double thickness = hit ? std::min(hit->distance * -glm::dot(direction, site.normal), thickest) : thickest;
        site.rootOfThickness += float(std::sqrt(thickness / thickest) / inward);
    }
}

/// The occlusion and the root of the thickness, each times the weight that comes third.
std::vector<glm::vec3> castRaysFrom(std::vector<RaySite> sites, const Lattice& lattice, const WorldRays& rays,
                                    const WorldRays::Accepts& accepts, ShapeGrid::Needs needs,
                                    const Progress& progress) {
    constexpr size_t raysInAll = 2'000'000;
    const auto count = int(std::clamp<size_t>(raysInAll / (sites.size() + 1), 6, 32));
    QtConcurrent::blockingMap(sites, [&](RaySite& site) {
        if (!progress.cancelled)
            castFrom(site, size_t(&site - sites.data()), count, rays, accepts, needs);
    });
    std::vector<glm::vec3> sums(lattice.count(), glm::vec3(0));
    for (const RaySite& site : sites)
        lattice.splat(sums, site.position + site.normal * lattice.step,
                      glm::vec3(site.occlusion, site.rootOfThickness, 1));
    lattice.blur(sums, 1.2F);
    return sums;
}

} // namespace

Result<ShapeGrid> shapeGridOf(const std::shared_ptr<const MeshRays>& rays, const std::vector<bool>& isShown,
                              ShapeGrid::Needs needs, const Progress& progress) {
    const Mesh& mesh = *rays->mesh();
    std::vector<uint32_t> triangles;
    glm::vec3 low(INFINITY);
    glm::vec3 high(-INFINITY);
    for (size_t index = 0; index < mesh.parts.size(); ++index) {
        const Part& part = mesh.parts[index];
        if (!isShown[index] || part.primitive != Primitive::Triangles)
            continue;
        for (uint32_t first = part.first; first < part.first + part.count; first += 3) {
            triangles.push_back(first);
            for (uint32_t corner = first; corner < first + 3; ++corner) {
                low = glm::min(low, mesh.corner(corner));
                high = glm::max(high, mesh.corner(corner));
            }
        }
    }
    if (triangles.empty())
        return ShapeGrid();

    ShapeGrid grid{Lattice::around(low, high)};
    auto edges = std::async(std::launch::async, [&] {
        return needs.wear ? edgeDistances(mesh, triangles, grid.lattice, progress)
                          : std::vector(grid.lattice.count(), farthestFromEdge);
    });
    const auto world = WorldRays::of({{rays, glm::dmat4(1)}});
    if (!world)
        return fail(world);
    const WorldRays::Accepts onlyShown = [&](const WorldHit& hit) { return isShown[hit.part]; };
    const std::vector<glm::vec3> sums =
        castRaysFrom(raySitesOf(mesh, triangles, grid.lattice), grid.lattice, *world,
                     std::ranges::count(isShown, false) > 0 ? onlyShown : WorldRays::Accepts(), needs, progress);
    const std::vector<float> distances = edges.get();
    if (progress.cancelled)
        return failAsCancelled();

    grid.points.resize(sums.size());
    for (size_t point = 0; point < sums.size(); ++point) {
        const glm::vec2 means = sums[point].z > 0 ? glm::vec2(sums[point]) / sums[point].z : glm::vec2(0, 1);
        grid.points[point] = glm::min(glm::vec4(distances[point] / farthestFromEdge, means, 0), 1.0F) * 65535.0F + 0.5F;
    }
    return grid;
}

} // namespace lb
