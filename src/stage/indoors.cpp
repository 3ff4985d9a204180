#include "stage/indoors.h"

#include "stage/ray_cast.h"

namespace lb {
namespace {

/// Infinite if nothing is there.
double freeDistance(const Stage& stage, const Ray& ray) {
    const auto hit = castRay(stage, ray).value_or(std::nullopt);
    return hit ? glm::distance(hit->position, ray.origin) : INFINITY;
}

/// Towards the faces, edges and corners of a cube.
std::vector<double> freeDistancesAround(const Stage& stage, Vec3 point) {
    std::vector<double> distances;
    for (int index = 0; index < 27; ++index)
        if (const glm::ivec3 way = glm::ivec3(index % 3, index / 3 % 3, index / 9) - 1; way != glm::ivec3(0))
            distances.push_back(freeDistance(stage, {point, glm::normalize(Vec3(way))}));
    return distances;
}

bool isInBoxOf(const StageObject& object, Vec3 point) {
    glm::vec3 low(INFINITY);
    glm::vec3 high(-INFINITY);
    for (const Part& part : object.mesh->parts) {
        low = object.shows(part) ? glm::min(low, part.low) : low;
        high = object.shows(part) ? glm::max(high, part.high) : high;
    }
    const glm::vec3 inMesh = glm::inverse(object.worldFromMesh) * glm::dvec4(point, 1);
    return glm::all(glm::lessThan(low, inMesh)) && glm::all(glm::lessThan(inMesh, high));
}

bool isIndoors(const Stage& stage, Vec3 point) {
    if (std::ranges::none_of(stage.objects, [&](const StageObject& object) { return isInBoxOf(object, point); }) ||
        std::isinf(freeDistance(stage, {point, {0, 1, 0}})))
        return false;
    const std::vector<double> distances = freeDistancesAround(stage, point);
    return 3 * std::ranges::count(distances, INFINITY) < std::ssize(distances);
}

} // namespace

bool isCameraIndoors(const Stage& stage) {
    return isIndoors(stage, stage.scene.camera.eye());
}

bool showsARoom(const Stage& stage) {
    if (isCameraIndoors(stage))
        return true;
    // A large mesh would have to build its tree of rays just to answer.
    constexpr size_t mostIndices = 60'000;
    if (std::ranges::any_of(stage.objects,
                            [](const StageObject& object) { return object.fullMesh()->indices.size() > mostIndices; }))
        return false;
    const Ray view{stage.scene.camera.eye(), stage.scene.camera.axes().forward};
    const double depth = freeDistance(stage, view);
    return std::isfinite(depth) && isIndoors(stage, view.at(depth - 0.1 * stage.bounds.radius));
}

Sphere lightingSubject(const Stage& stage) {
    constexpr double radiiToTheWall = 3.2; // New lights stand 2.5 radii away.
    if (!isCameraIndoors(stage))
        return stage.model().bounds;
    const Ray view{stage.scene.camera.eye(), stage.scene.camera.axes().forward};
    const double depth = std::min(freeDistance(stage, view), stage.bounds.radius);
    Sphere roomiest{view.origin, 0};
    for (const double share : {0.6, 0.45, 0.3, 0.15}) {
        const double radius =
            std::min(std::ranges::min(freeDistancesAround(stage, view.at(depth * share))), stage.bounds.radius) /
            radiiToTheWall;
        if (radius > 1.2 * roomiest.radius)
            roomiest = {view.at(depth * share), radius};
    }
    return roomiest.radius > 0 ? roomiest : stage.model().bounds;
}

} // namespace lb
