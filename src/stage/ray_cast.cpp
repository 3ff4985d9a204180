#include "stage/ray_cast.h"

#include <glm/gtc/matrix_inverse.hpp>

namespace lb {
namespace {

Vec3 normalAt(const Stage& stage, const Hit& hit) {
    const Mesh& mesh = *stage.objects[hit.object].mesh;
    const glm::dmat3 worldFromNormal = glm::inverseTranspose(glm::dmat3(stage.objects[hit.object].worldFromMesh));
    Vec3 normal(0);
    for (uint32_t corner = 0; corner < 3; ++corner)
        normal += glm::normalize(worldFromNormal * Vec3(mesh.normals[mesh.indices[hit.first + corner]])) *
                  hit.weights[int(corner)];
    if (stage.scene.shading.interpolation == Interpolation::Flat || !std::isnormal(glm::length(normal)))
        normal = worldFromNormal * Vec3(mesh.faceNormal(hit.first));
    return glm::normalize(normal) * (hit.backFace ? -1.0 : 1.0);
}

/// How far along a line, or a point taken twice, the place is covered. Its ends are projected, with their depths.
std::optional<double> shareCovering(Vec2 place, Vec3 from, Vec3 to, double width) {
    const Vec2 span(to - from);
    const int major = std::abs(span.x) > std::abs(span.y) ? 0 : 1;
    const double along = span[major] == 0 ? 0 : (place[major] - from[major]) / span[major];
    const Vec2 off = glm::abs(place - Vec2(from) - span * along);
    if (std::min(from.z, to.z) <= 0 || along < 0 || along > 1 || std::max(off.x, off.y) > width / 2)
        return std::nullopt;
    return along / to.z / glm::mix(1 / from.z, 1 / to.z, along);
}

} // namespace

double pointSize(const Part& part, int frameHeight) {
    const double pointsPerHeight = part.count < 1000 ? 100 : 300; // A few points must be larger to be found.
    return std::max(2.0, std::round(frameHeight / pointsPerHeight));
}

Ray rayInMesh(const StageObject& object, const Ray& ray) {
    const glm::dmat4 meshFromWorld = glm::affineInverse(object.worldFromMesh);
    return {meshFromWorld * glm::dvec4(ray.origin, 1), glm::dmat3(meshFromWorld) * ray.direction};
}

Result<std::optional<Hit>> castRay(const Stage& stage, const Ray& ray, double beyond) {
    std::optional<Hit> nearest;
    for (size_t index = 0; index < stage.objects.size(); ++index) {
        const StageObject& object = stage.objects[index];
        if (!object.rays)
            continue;
        const auto found = object.rays->nearest(rayInMesh(object, ray), beyond, [&](size_t number, bool backFace) {
            const Part& part = object.mesh->parts[number];
            return object.shows(part) &&
                   (!backFace || showsItsBack(part, stage.materials[object.firstMaterial + part.material]));
        });
        if (!found)
            return fail(found);
        if (*found && (!nearest || (*found)->distance < nearest->distance))
            nearest = Hit{**found, index, ray.at((*found)->distance)};
    }
    if (nearest)
        nearest->normal = normalAt(stage, *nearest);
    return nearest;
}

Result<std::optional<Hit>> castThroughPixel(const Stage& stage, QSize frame, Vec2 place, double beyond) {
    const Camera& camera = stage.scene.camera;
    const Vec2 size(frame.width(), frame.height());
    auto nearest = castRay(stage, camera.rayThrough(place, size), beyond);
    // Their width is in pixels, which no ray tracer knows.
    for (const StagePart& each : nearest ? stage.parts() : std::vector<StagePart>()) {
        const Part& part = *each.part;
        const StageObject& object = stage.objects[each.object];
        const auto corners = uint32_t(part.primitive);
        const double width = corners == 1 ? pointSize(part, frame.height()) : 1;
        for (uint32_t first = part.first; corners < 3 && first < part.first + part.count; first += corners) {
            const Vec3 from = object.worldFromMesh * glm::dvec4(object.mesh->corner(first), 1);
            const Vec3 to = object.worldFromMesh * glm::dvec4(object.mesh->corner(first + corners - 1), 1);
            const auto share = shareCovering(place, camera.project(from, size), camera.project(to, size), width);
            const Vec3 position = glm::mix(from, to, share.value_or(0));
            if (const double distance = glm::distance(position, camera.rayThrough(place, size).origin);
                share && distance > beyond && (!*nearest || distance < (*nearest)->distance))
                nearest = Hit{{distance, size_t(&part - object.mesh->parts.data()), first, {1 - *share, *share, 0}},
                              each.object,
                              position};
        }
    }
    return nearest;
}

} // namespace lb
