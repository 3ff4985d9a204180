#include "stage/navigation.h"

#include "stage/indoors.h"
#include "stage/ray_cast.h"

namespace lb {

bool isCloseUp(const Stage& stage) {
    const Sphere& model = stage.model().bounds;
    return glm::distance(stage.scene.camera.eye(), model.center) < 1.5 * model.radius || showsARoom(stage);
}

Camera keptIndoors(const Stage& stage, const Camera& camera, Vec3 inside) {
    constexpr int steps = 16;
    const auto isRoomy = [&](double share) {
        return isInOpenSpace(stage, glm::mix(inside, camera.position, share), stage.scene.camera.position);
    };
    // From the far end, since furniture may stand on the way.
    int step = steps;
    while (step > 0 && !isRoomy(double(step) / steps))
        --step;
    if (step == steps || step == 0)
        return step == 0 ? stage.scene.camera : camera;
    double share = double(step) / steps;
    for (int halved = 1; halved <= 5; ++halved)
        if (const double further = share + std::ldexp(1.0 / steps, -halved); isRoomy(further))
            share = further;
    return shifted(camera, glm::mix(inside, camera.position, share) - camera.position);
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
