#pragma once

#include "scene/light.h"

namespace lb {

/// What a light is to do at a point that is clicked.
enum class PlaceBy {
    Highlight, ///< The peak of its highlight is seen there.
    Light,     ///< It falls squarely on it.
    Rim,       ///< From behind, it lights the outline on that side.
};

/// The light moved to do that at `point`, as seen from `eye`.
/// It keeps its distance from `subjectCenter`, so repeated moves do not make it drift away.
Light placedBy(PlaceBy way, Light light, Vec3 point, Vec3 normal, Vec3 eye, Vec3 subjectCenter);

/// Where a light is, seen from the subject. Angles are in degrees.
struct LightOrbit {
    double azimuth = 0; ///< 0 is the front (+Z), and 90 the right (+X).
    double height = 0;  ///< Above the level.
    double distance = 1;
};

/// Short of the poles, where the azimuth would be lost.
constexpr double greatestLightHeight = 89;

LightOrbit orbitOf(const Light& light, Vec3 center);
/// The light's aim turns with it.
Light withOrbit(Light light, LightOrbit orbit, Vec3 center);

} // namespace lb
