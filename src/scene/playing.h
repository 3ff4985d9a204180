#pragma once

#include "scene/scene.h"

// From a scene with a timeline to the scene of one moment.

namespace lb {

/// Null if that value has no keys.
const Track* trackOf(const Scene& scene, const Address& address);
/// Before its first key and after its last, a track holds that key's value.
std::vector<double> numbersAt(const Scene& scene, const Track& track, double time);

/// Each keyed value becomes that of `timeline.time`. Doing it again changes nothing.
Scene atItsTime(Scene scene);

/// The angles that make up one turn of the model, the environment, one light or, without one, all lights.
std::vector<Address> anglesOfOrbit(const Scene& scene, Animated what, std::optional<LightId> light);
/// Gives an angle the keys of one full turn at an even pace, from what it is at the start.
void addFullTurn(Scene& scene, const Address& angle, double seconds);
/// The ready-made timeline that `animation` stands for, in its place and at its moment.
Scene withOrbitAsTracks(Scene scene);
/// atItsTime(), and with the angles that the orbit of `animation` has reached.
Scene withAnglesOfItsTime(Scene scene);

/// These move what has an `orbit`, and set that to 0. `center` is the model's.
Scene withOrbitsMade(Scene scene, Vec3 center);
Camera withOrbitMade(Camera camera);

/// How far an object is into a clip of that length.
double timeInClip(const Scene& scene, size_t object, double clipSeconds);

} // namespace lb
