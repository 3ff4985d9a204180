#include "stage/navigation.h"

#include "stage/indoors.h"
#include "stage/ray_cast.h"

namespace lb {

bool isCloseUp(const Stage& stage) {
    const Sphere& model = stage.model().bounds;
    return glm::distance(stage.scene.camera.eye(), model.center) < 1.5 * model.radius || showsARoom(stage);
}

Camera keptIndoors(const Stage& stage, const Camera& camera, Vec3 inside) {
    constexpr int mostObstacles = 8;
    const double length = glm::distance(camera.position, inside);
    if (length == 0 || isIndoors(stage, camera.position))
        return camera;
    // Furniture may stand on the way, so the wall is the last obstacle that has the room before it.
    const Ray outward{inside, (camera.position - inside) / length};
    const double clearance = 0.02 * stage.model().bounds.radius;
    double kept = length;
    double passed = 0;
    for (int count = 0; count < mostObstacles; ++count) {
        const auto hit = castRay(stage, outward, passed).value_or(std::nullopt);
        if (!hit || hit->distance > length)
            break;
        if (const double before = std::max(hit->distance - clearance, 0.0); isIndoors(stage, outward.at(before)))
            kept = before;
        passed = hit->distance + clearance / 100;
    }
    return shifted(camera, outward.at(kept) - camera.position);
}

Camera walked(const Stage& stage, const Camera& camera, double steps) {
    const double stride = 0.025 * stage.model().bounds.radius;
    const Ray way{camera.position, glm::normalize(glm::cross(camera.up, camera.axes().right)) * glm::sign(steps)};
    double length = stride * std::abs(steps);
    if (isIndoors(stage, camera.position))
        if (const auto wall = castRay(stage, way).value_or(std::nullopt))
            length = std::clamp(wall->distance - stride, 0.0, length);
    return shifted(camera, way.direction * length);
}

} // namespace lb
