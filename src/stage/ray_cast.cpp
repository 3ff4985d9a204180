#include "stage/ray_cast.h"

#include <glm/gtc/matrix_inverse.hpp>

namespace lb {
namespace {

/// Möller and Trumbore's test. The slack closes the cracks that rounding opens between neighbours.
std::optional<Hit> intersect(const Mesh& mesh, uint32_t triangle, const Ray& ray) {
    constexpr double slack = 1e-7;
    const Vec3 first(mesh.corner(triangle));
    const Vec3 edge1 = Vec3(mesh.corner(triangle + 1)) - first;
    const Vec3 edge2 = Vec3(mesh.corner(triangle + 2)) - first;
    const Vec3 p = glm::cross(ray.direction, edge2);
    const double determinant = glm::dot(edge1, p);
    const double u = glm::dot(ray.origin - first, p) / determinant;
    if (determinant == 0 || u < -slack || u > 1 + slack)
        return std::nullopt;
    const Vec3 q = glm::cross(ray.origin - first, edge1);
    const double v = glm::dot(ray.direction, q) / determinant;
    if (v < -slack || u + v > 1 + slack)
        return std::nullopt;
    return Hit{.distance = glm::dot(edge2, q) / determinant,
               .triangle = triangle,
               .weights = {1 - u - v, u, v},
               .backFace = determinant < 0};
}

} // namespace

std::optional<Hit> castRay(const Stage& stage, const Ray& ray, double beyond) {
    const Mesh& mesh = *stage.mesh;
    const glm::dmat4 meshFromWorld = glm::affineInverse(stage.worldFromMesh());
    const Ray local{meshFromWorld * glm::dvec4(ray.origin, 1), glm::dmat3(meshFromWorld) * ray.direction};
    std::optional<Hit> nearest;
    for (size_t index = 0; index < mesh.parts.size(); ++index) {
        const Part& part = mesh.parts[index];
        if (part.primitive != Primitive::Triangles || !stage.isVisible(part))
            continue;
        for (uint32_t triangle = part.first; triangle < part.first + part.count; triangle += 3) {
            const auto hit = intersect(mesh, triangle, local);
            if (!hit || hit->distance <= beyond || (nearest && hit->distance >= nearest->distance) ||
                (hit->backFace && !stage.materials[part.material].doubleSided))
                continue;
            nearest = hit;
            nearest->part = index;
        }
    }
    if (!nearest)
        return nearest;

    const glm::dmat3 worldFromNormal = glm::transpose(glm::dmat3(meshFromWorld));
    Vec3 normal(0);
    for (uint32_t corner = 0; corner < 3; ++corner)
        normal += glm::normalize(worldFromNormal * Vec3(mesh.normals[mesh.indices[nearest->triangle + corner]])) *
                  nearest->weights[int(corner)];
    if (stage.scene.shading.interpolation == Interpolation::Flat || !std::isnormal(glm::length(normal)))
        normal = worldFromNormal * Vec3(mesh.faceNormal(nearest->triangle));
    nearest->normal = glm::normalize(normal) * (nearest->backFace ? -1.0 : 1.0);
    nearest->position = ray.at(nearest->distance);
    return nearest;
}

} // namespace lb
