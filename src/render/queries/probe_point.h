#pragma once

#include "stage/stage.h"

#include <QSize>

namespace lb {

// The scene's probe sits on a point, not on a pixel, so that its numbers are the same in a picture of any size.

/// Where `inspect.probeAt` is in the world.
Vec3 probedPoint(const Stage& stage);

/// The width of the spot that the probe looks at, as a slope from the camera. Maps are averaged over it. It is that of
/// a pixel in a picture of the usual size.
double probeWidth(const Camera& camera);

/// Turned by less than a pixel, so that the point lies at the centre of its pixel. The eye stays where it is.
Camera centredOnAPixel(Camera camera, Vec3 point, QSize frame);

/// Gives the camera the field of view of a picture that holds the point and has pixels as wide as the probe, and
/// returns its size.
QSize frameAsFineAsTheProbe(Camera& camera, Vec3 point);

} // namespace lb
