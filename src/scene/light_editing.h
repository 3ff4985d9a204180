#pragma once

#include "scene/scene.h"

namespace lb {

/// A light that shows on `subject` at once, from over one of the viewer's shoulders, and casts a soft shadow.
Light newLight(LightType type, const Scene& scene, const Sphere& subject);

/// The light as another type, still shining on `subject` from the same side and about as brightly.
Light withType(Light light, LightType type, const Sphere& subject);

/// A point or spot light that falls off with the square of the distance, and is as bright at `subject` as it was.
Light withRealFalloff(Light light, const Sphere& subject);

/// A lamp with a profile that hangs over `subject`, beside those that hang there already.
Light newLamp(const Source& profile, const Scene& scene, const Sphere& subject);

/// A point light that so gains a direction points down, as its lamp did when it was measured.
Light withProfile(Light light, const Source& profile);

/// The scene lit by one of its lights and nothing else.
Scene soloed(Scene scene, LightId light);

} // namespace lb
