#include "stage/decal_placing.h"

#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

/// Around one of its triangles.
glm::dmat4 worldFromFittedAt(const StageObject& object, uint32_t first) {
    return object.worldFromMesh * object.mesh->posedFromRest(first) * glm::inverse(object.fittedFromMesh);
}

Vec3 fittedNormalOf(const glm::dmat4& worldFromFitted, Vec3 normal) {
    return glm::normalize(glm::transpose(glm::dmat3(worldFromFitted)) * normal);
}

Vec3 fittedPlaceOf(const StageObject& object, const Hit& hit) {
    const Mesh& mesh = *object.mesh;
    if (!mesh.isPosed())
        return object.fittedFromMesh * glm::inverse(object.worldFromMesh) * glm::dvec4(hit.position, 1);
    Vec3 place(0);
    for (uint32_t corner = 0; corner < 3; ++corner)
        place += Vec3(mesh.restPositions[mesh.indices[hit.first + corner]]) * hit.weights[int(corner)];
    return object.fittedFromMesh * glm::dvec4(place, 1);
}

} // namespace

glm::dmat4 worldFromFitted(const StageObject& object, const Decal& decal) {
    const Mesh& mesh = *object.mesh;
    const glm::vec3 place = glm::inverse(object.fittedFromMesh) * glm::dvec4(decal.position, 1);
    std::optional<std::pair<float, uint32_t>> nearest;
    if (mesh.isPosed())
        mesh.forEachTriangle([&](uint32_t first) {
            const auto rest = [&](uint32_t corner) { return mesh.restPositions[mesh.indices[first + corner]]; };
            const std::pair own(glm::distance((rest(0) + rest(1) + rest(2)) / 3.0F, place), first);
            nearest = std::min(nearest.value_or(own), own);
        });
    return nearest ? worldFromFittedAt(object, nearest->second)
                   : object.worldFromMesh * glm::inverse(object.fittedFromMesh);
}

std::optional<PlacedDecal> decalAlong(const Stage& stage, const Ray& ray, Decal decal) {
    const std::optional<Hit> hit = castRay(stage, ray).value_or(std::nullopt);
    if (!hit)
        return std::nullopt;
    const StageObject& object = stage.objects[hit->object];

    // The normal of one point of a scan would tilt it this way and that, so the points around it have a say.
    constexpr int neighbors = 8;
    const double reach = 0.25 * std::min(decal.size.x, decal.size.y) * object.bounds.radius;
    const Axes around = axesLookingAlong(-hit->normal);
    Vec3 normal = hit->normal;
    for (int index = 0; index < neighbors; ++index) {
        const double angle = glm::two_pi<double>() * index / neighbors;
        const Vec3 above =
            hit->position + reach * (around.right * std::cos(angle) + around.up * std::sin(angle) + hit->normal);
        if (const auto near = castRay(stage, {above, -hit->normal}).value_or(std::nullopt);
            near && near->object == hit->object && near->distance < 2 * reach)
            normal += near->normal;
    }
    decal.position = rounded(fittedPlaceOf(object, *hit));
    decal.direction =
        glm::round(-fittedNormalOf(worldFromFittedAt(object, hit->first), normal) * 1000.0) / 1000.0 + 0.0;
    return PlacedDecal{hit->object, decal};
}

std::optional<Ray> rayForDecal(const Stage& stage, size_t object, const QString& material) {
    constexpr int reach = 12;
    const Sphere bounds = stage.objects[object].bounds;
    const Vec3 eye = stage.scene.camera.eye();
    const Axes axes = stage.scene.camera.axes();
    std::vector<Hit> hits;
    for (int row = -reach; row <= reach; ++row) {
        for (int column = -reach; column <= reach; ++column) {
            const Vec3 aim =
                bounds.center + (axes.right * double(column) + axes.up * double(row)) * (bounds.radius / reach);
            if (const auto hit = castRay(stage, {eye, glm::normalize(aim - eye)}).value_or(std::nullopt);
                hit && hit->object == object &&
                (material.isEmpty() || stage.materialName(object, hit->part) == material))
                hits.push_back(*hit);
        }
    }
    if (hits.empty())
        return std::nullopt;
    Vec3 middle(0);
    for (const Hit& hit : hits)
        middle += hit.position / double(hits.size());
    const Hit& best = *std::ranges::max_element(hits, {}, [&](const Hit& hit) {
        return 2 * glm::dot(hit.normal, glm::normalize(eye - hit.position)) -
               glm::distance(hit.position, middle) / bounds.radius;
    });
    return Ray{eye, glm::normalize(best.position - eye)};
}

std::optional<size_t> decalAt(const Stage& stage, const Hit& hit) {
    const StageObject& object = stage.objects[hit.object];
    const std::vector<Decal>& decals = stage.scene.objects[hit.object].decals;
    for (size_t place = decals.size(); place-- > 0;) {
        const Decal& decal = decals[place];
        const Vec3 inBox = glm::inverse(decal.fittedFromBox()) * glm::dvec4(fittedPlaceOf(object, hit), 1);
        if (decal.visible && inBox == glm::clamp(inBox, -1.0, 1.0) &&
            glm::dot(fittedNormalOf(worldFromFittedAt(object, hit.first), hit.normal), decal.direction) < 0)
            return place;
    }
    return std::nullopt;
}

} // namespace lb
