#include "render/view.h"

#include <glm/gtx/transform.hpp>

namespace lb {

glm::dmat4 RenderSpace::fromScene() const {
    return glm::scale(Vec3(1 / bounds.radius)) * glm::translate(-bounds.center);
}

Vec2 samplePoint(int index) {
    // Roberts' R2 sequence: multiples of the inverse powers of the plastic number.
    return glm::fract(0.5 + Vec2(0.7548776662466927, 0.5698402909980532) * double(index));
}

View::View(const Stage& stage, const Crop& crop, int sampleIndex, int maxViewport)
    : space{stage.bounds}, eye(space.point(stage.scene.camera.position)), frameHeight(crop.frame.height()),
      sample(sampleIndex) {
    for (const StageObject& object : stage.objects) {
        const glm::dmat4 worldFromMesh = space.fromScene() * object.worldFromMesh;
        placements.push_back({worldFromMesh,
                              stage.scene.mistakes.untransformedNormals
                                  ? glm::dmat3(1)
                                  : glm::transpose(glm::inverse(glm::dmat3(worldFromMesh))),
                              object.up});
    }
    // Every tile of a picture is drawn through the same viewport where OpenGL allows one so large.
    // Then they all clip and round alike, and leave no seams.
    const QRect frame({0, 0}, crop.frame);
    const QPoint half(maxViewport / 2, maxViewport / 2);
    const bool fits = std::max(frame.width(), frame.height()) <= maxViewport;
    const QRect area = fits ? frame : frame & QRect(crop.window.center() - half, QSize(maxViewport, maxViewport));
    viewport = area.translated(-crop.window.topLeft());

    const Camera& camera = stage.scene.camera;
    const Axes axes = camera.axes();
    constexpr double margin = 1.01;
    constexpr double depthRatio = 5000; // Of far to near: what 24 bits of depth still resolve well.
    const double centerDepth = glm::dot(-eye, axes.forward);
    const double farDepth = std::max(centerDepth + margin, margin);
    // A huge or distant object must not push the near plane past what is being looked at.
    const double beforeTarget = std::max(0.05 * camera.distance() / space.bounds.radius, 1e-7);
    const double nearDepth = std::max(centerDepth - margin, std::min(farDepth / depthRatio, beforeTarget));

    const Vec2 size(frame.width(), frame.height());
    const Vec2 jitter = samplePoint(sample) - 0.5;
    const auto onNearPlane = [&](Vec2 pixel) {
        return (2.0 * (pixel + jitter) - size) / size.y * camera.tanHalfFov() * nearDepth;
    };
    const Vec2 low = onNearPlane({area.x(), area.y()});
    const Vec2 high = onNearPlane({area.x() + area.width(), area.y() + area.height()});
    clipFromWorld =
        glm::frustum(low.x, high.x, low.y, high.y, nearDepth, farDepth) * glm::lookAt(eye, eye + axes.forward, axes.up);
    const Vec2 middle = (low + high) / 2.0;
    rayFromScreen = glm::dmat3(axes.right * (high.x - middle.x), axes.up * (high.y - middle.y),
                               axes.right * middle.x + axes.up * middle.y + axes.forward * nearDepth) /
                    nearDepth;
}

} // namespace lb
