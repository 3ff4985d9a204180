#include "scene/camera.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>

namespace lb {
namespace {

constexpr double closestToPoleDegrees = 0.5;
constexpr double framingMargin = 1.12;

Camera roundedCamera(Camera camera) {
    const double scale = camera.distance();
    camera.position = rounded(camera.position, scale);
    camera.target = rounded(camera.target, scale);
    return camera;
}

} // namespace

Axes axesLookingAlong(Vec3 forward, Vec3 upHint) {
    forward = glm::length(forward) > 0 ? glm::normalize(forward) : Vec3(0, 0, -1);
    Vec3 right = glm::cross(forward, upHint);
    if (glm::length(right) <= 1e-9 * glm::length(upHint))
        right = glm::cross(forward, std::abs(forward.y) > 0.9 ? Vec3(0, 0, forward.y) : Vec3(0, 1, 0));
    right = glm::normalize(right);
    return {right, glm::cross(right, forward), forward};
}

Axes Camera::axes() const {
    return axesLookingAlong(target - position, up);
}

Ray Camera::rayThrough(Vec2 point, Vec2 pictureSize) const {
    const Axes view = axes();
    const Vec2 slope = (2.0 * point - pictureSize) / pictureSize.y * tanHalfFov();
    if (orthographic)
        return {eye() + (view.right * slope.x - view.up * slope.y) * distance(), view.forward};
    return {position, glm::normalize(view.forward + view.right * slope.x - view.up * slope.y)};
}

Vec3 Camera::project(Vec3 point, Vec2 pictureSize) const {
    const Axes view = axes();
    const Vec3 offset = point - eye();
    const double depth = glm::dot(offset, view.forward);
    const Vec2 aside(glm::dot(offset, view.right), -glm::dot(offset, view.up));
    return {(aside / halfHeightAt(depth) * pictureSize.y + pictureSize) / 2.0, depth};
}

Camera orbited(Camera camera, double yawDegrees, double pitchDegrees) {
    return orbitedAbout(camera, camera.target, yawDegrees, pitchDegrees);
}

Camera orbitedAbout(Camera camera, Vec3 pivot, double yawDegrees, double pitchDegrees) {
    const Axes view = camera.axes();
    const Vec3 pole = glm::normalize(camera.up);
    const double fromPole = glm::degrees(std::acos(std::clamp(glm::dot(-view.forward, pole), -1.0, 1.0)));
    const double tilt =
        std::clamp(fromPole - pitchDegrees, closestToPoleDegrees, 180 - closestToPoleDegrees) - fromPole;
    const glm::dquat turn =
        glm::angleAxis(glm::radians(yawDegrees), pole) * glm::angleAxis(glm::radians(tilt), view.right);
    camera.position = pivot + turn * (camera.position - pivot);
    camera.target = pivot + turn * (camera.target - pivot);
    return roundedCamera(camera);
}

Camera shifted(Camera camera, Vec3 offset) {
    camera.position += offset;
    camera.target += offset;
    return roundedCamera(camera);
}

Camera panned(Camera camera, Vec2 amount) {
    const Axes view = camera.axes();
    return shifted(camera,
                   (view.right * amount.x + view.up * amount.y) * (2 * camera.distance() * camera.tanHalfFov()));
}

Camera zoomed(Camera camera, double distanceFactor) {
    const double distance = std::clamp(camera.distance() * distanceFactor, 1e-9, 1e12);
    camera.position = camera.target - camera.axes().forward * distance;
    return roundedCamera(camera);
}

Camera zoomedToward(Camera camera, Vec3 point, double distanceFactor) {
    const double factor =
        std::clamp(camera.distance() * distanceFactor, 1e-9, 1e12) / std::max(camera.distance(), 1e-12);
    camera.position = point + (camera.position - point) * factor;
    camera.target = point + (camera.target - point) * factor;
    return roundedCamera(camera);
}

Camera framed(Camera camera, const Sphere& sphere, double aspect) {
    const double halfAngle = std::atan(camera.tanHalfFov() * std::min(aspect, 1.0));
    camera.position = sphere.center - camera.axes().forward * (framingMargin * sphere.radius / std::sin(halfAngle));
    camera.target = sphere.center;
    camera.focus = 0;
    return roundedCamera(camera);
}

Camera orthographicOfHeight(Camera camera, double height) {
    camera.orthographic = true;
    if (const double fov = 2 * glm::degrees(std::atan(height / 2 / camera.distance())); fov > 0 && fov < 180)
        camera.fov = fov;
    return camera;
}

Camera viewedFrom(Camera camera, Vec3 direction) {
    camera.position = camera.target + glm::normalize(direction) * camera.distance();
    camera.up = {0, 1, 0};
    return roundedCamera(camera);
}

Vec3 rounded(Vec3 value, double scale) {
    if (scale <= 0)
        return value;
    const double steps = std::pow(10.0, std::max(0.0, 4 - std::floor(std::log10(scale))));
    return glm::round(value * steps) / steps + 0.0; // Adding zero turns -0 into 0.
}

std::optional<Camera> showingAll(Camera camera, const std::vector<Vec3>& points, double aspect) {
    const Vec2 size(aspect, 1);
    const auto isInView = [&](Vec3 point) {
        const Vec3 seen = camera.project(point, size);
        return seen.z > 0 && glm::all(glm::lessThan(glm::abs(Vec2(seen) / size - 0.5), Vec2(0.49)));
    };
    for (int step = 0; step < 30; ++step, camera = zoomed(camera, 1.06))
        if (std::ranges::all_of(points, isInView))
            return camera;
    return std::nullopt;
}

} // namespace lb
