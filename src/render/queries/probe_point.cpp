#include "render/queries/probe_point.h"

namespace lb {

Vec3 probedPoint(const Stage& stage) {
    const Inspect& inspect = stage.scene.inspect;
    return inspect.probeFixed ? inspect.probeAt : Vec3(stage.model().worldFromMesh * glm::dvec4(inspect.probeAt, 1));
}

double probeWidth(const Camera& camera) {
    constexpr double usual = 0.001;                    // 720 pixels over 40°.
    return std::min(usual, camera.tanHalfFov() / 100); // A long lens needs a finer one.
}

Camera centredOnAPixel(Camera camera, Vec3 point, QSize frame) {
    const Vec2 size(frame.width(), frame.height());
    const Vec2 centre = glm::floor(Vec2(camera.project(point, size))) + 0.5;
    for (int pass = 0; pass < 4; ++pass) {
        const Ray ray = camera.rayThrough(centre, size);
        const double along = glm::dot(point - ray.origin, ray.direction);
        const Vec3 miss = point - ray.at(along);
        if (camera.orthographic)
            camera = shifted(camera, miss);
        else if (along > 0)
            camera.target += miss * (camera.distance() / along);
    }
    return camera;
}

QSize frameAsFineAsTheProbe(Camera& camera, Vec3 point) {
    constexpr double farthest = 16'000;
    const double width = probeWidth(camera);
    const Vec2 slopes = glm::abs(Vec2(camera.project(point, Vec2(2))) - 1.0) * camera.tanHalfFov();
    const int half = int(std::min(std::max(slopes.x, slopes.y) / width, farthest)) + 1;
    const double focalLength = camera.focalLength();
    camera.fov = 2 * glm::degrees(std::atan(half * width));
    camera.fStop *= camera.focalLength() / focalLength; // The lens stays as wide.
    return {2 * half, 2 * half};
}

} // namespace lb
