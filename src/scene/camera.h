#pragma once

#include "scene/value.h"

namespace lb {

struct Ray {
    Vec3 origin;
    Vec3 direction;

    Vec3 at(double distance) const { return origin + direction * distance; }
};

struct Sphere {
    Vec3 center{0};
    double radius = 1;

    bool operator==(const Sphere&) const = default;
};

struct Axes {
    Vec3 right, up, forward;
};

struct Camera {
    Vec3 position{0, 0, 4};
    Vec3 target{0};
    Vec3 up{0, 1, 0};
    double fov = 40;

    /// Orthonormal even when the camera sits on its target or looks along `up`.
    Axes axes() const;
    double distance() const { return glm::distance(position, target); }
    double tanHalfFov() const { return std::tan(glm::radians(fov) / 2); }
    /// The ray through a point of a picture, counted in pixels from its top left corner.
    Ray rayThrough(Vec2 point, Vec2 pictureSize) const;
    /// Where a point lands in a picture. z is its depth, negative behind the camera.
    Vec3 project(Vec3 point, Vec2 pictureSize) const;

    bool operator==(const Camera&) const = default;
};

Axes axesLookingAlong(Vec3 forward, Vec3 upHint = {0, 1, 0});

/// Turns around the target like a turntable, and stops short of the poles.
Camera orbited(Camera camera, double yawDegrees, double pitchDegrees);
/// Slides sideways by fractions of the picture's height.
Camera panned(Camera camera, Vec2 amount);
Camera zoomed(Camera camera, double distanceFactor);
/// Keeps the direction of view and fits the sphere into a picture of the given width / height.
Camera framed(Camera camera, const Sphere& sphere, double aspect);
Camera viewedFrom(Camera camera, Vec3 direction);

/// Drops digits far below `scale`, so that dragged values stay readable in a saved file.
Vec3 rounded(Vec3 value, double scale = 1);

} // namespace lb
