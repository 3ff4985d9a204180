#pragma once

#include "scene/value.h"

#include <optional>
#include <vector>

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
    bool orthographic = false; ///< It then shows all as large as `fov` does at the target.
    double fStop = 0;          ///< 0 has everything sharp.
    double focus = 0;          ///< The depth that is sharp. 0 is the target's.
    double exposure = 0;       ///< In stops, on top of the display's.
    double orbit = 0;          ///< See scene/playing.h. Nothing here heeds it.

    /// Orthonormal even when the camera sits on its target or looks along `up`.
    Axes axes() const;
    double distance() const { return glm::distance(position, target); }
    double tanHalfFov() const { return std::tan(glm::radians(fov) / 2); }
    /// In millimetres, for a picture that is 24 mm high.
    double focalLength() const { return 12 / tanHalfFov(); }
    /// In metres.
    double lensRadius() const { return fStop > 0 && !orthographic ? focalLength() / fStop / 2 / 1000 : 0; }
    /// Where all is seen from. That is far behind an orthographic camera, which cuts nothing off.
    Vec3 eye() const { return orthographic ? target - axes().forward * (1000 * distance()) : position; }
    /// Half the picture's height, at a depth as project() gives it.
    double halfHeightAt(double depth) const { return tanHalfFov() * (orthographic ? distance() : depth); }
    /// The ray through a point of a picture, counted in pixels from its top left corner.
    Ray rayThrough(Vec2 point, Vec2 pictureSize) const;
    /// Where a point lands in a picture. z is its depth from eye(), negative behind the camera.
    Vec3 project(Vec3 point, Vec2 pictureSize) const;

    bool operator==(const Camera&) const = default;
};

struct NamedCamera {
    QString name;
    Camera camera;

    bool operator==(const NamedCamera&) const = default;
};

Axes axesLookingAlong(Vec3 forward, Vec3 upHint = {0, 1, 0});

/// Turns around the target like a turntable, and stops short of the poles.
Camera orbited(Camera camera, double yawDegrees, double pitchDegrees);
/// The same about another point, which keeps its place in the picture.
Camera orbitedAbout(Camera camera, Vec3 pivot, double yawDegrees, double pitchDegrees);
Camera shifted(Camera camera, Vec3 offset);
/// Slides sideways by fractions of the picture's height.
Camera panned(Camera camera, Vec2 amount);
Camera zoomed(Camera camera, double distanceFactor);
/// The point keeps its place in the picture.
Camera zoomedToward(Camera camera, Vec3 point, double distanceFactor);
/// Keeps the direction of view and fits the sphere into a picture of the given width / height.
Camera framed(Camera camera, const Sphere& sphere, double aspect);
/// Steps back until all of the points are in such a picture. Nothing if that takes it far away.
std::optional<Camera> showingAll(Camera camera, const std::vector<Vec3>& points, double aspect);
/// An orthographic camera at the same place and target, whose picture is this high.
Camera orthographicOfHeight(Camera camera, double height);
Camera viewedFrom(Camera camera, Vec3 direction);

/// Drops digits far below `scale`, so that dragged values stay readable in a saved file.
Vec3 rounded(Vec3 value, double scale = 1);

} // namespace lb
