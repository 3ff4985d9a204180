#pragma once

#include "geometry/triangle_tree.h"
#include "stage/render_space.h"
#include "stage/stage.h"

namespace lb {

/// The plate as paths see it through glass: the radiance that develops to each of its pixels.
struct SeenPlate {
    QSize size;
    std::vector<glm::vec3> radiance; ///< In rows from the bottom.

    /// It is taken to stand a little behind the glass, and to go on in mirror images beyond its edges.
    glm::vec3 along(const ShortRay& ray, const Stage& stage) const {
        const Vec2 frame(size.width(), size.height());
        const Vec3 point =
            RenderSpace{stage.bounds}.inScene(ray.at(1.5F * float(stage.model().bounds.radius / stage.bounds.radius)));
        const Vec2 share = Vec2(stage.scene.camera.project(point, frame)) / frame;
        const Vec2 folded = std::isfinite(share.x + share.y) ? 1.0 - glm::abs(glm::mod(share, 2.0) - 1.0) : Vec2(0);
        const glm::ivec2 pixel(glm::min(Vec2(folded.x, 1 - folded.y) * frame, frame - 1.0));
        return radiance[size_t(pixel.y) * size_t(size.width()) + size_t(pixel.x)];
    }
};

} // namespace lb
