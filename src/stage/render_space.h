#pragma once

#include "scene/camera.h"

#include <glm/gtx/transform.hpp>

namespace lb {

/// The world of shaders and rays: the scene's, moved and scaled so that its objects fill the unit sphere.
/// 32 bits are then enough for any unit and any offset.
struct RenderSpace {
    Sphere bounds;

    Vec3 point(Vec3 inScene) const { return (inScene - bounds.center) / bounds.radius; }
    Vec3 inScene(Vec3 point) const { return point * bounds.radius + bounds.center; }
    glm::dmat4 fromScene() const { return glm::scale(Vec3(1 / bounds.radius)) * glm::translate(-bounds.center); }
};

} // namespace lb
