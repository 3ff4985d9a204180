#pragma once

#include "scene/scene.h"

namespace lb {

/// A light that shows on `subject` at once, from over one of the viewer's shoulders, and casts a soft shadow.
Light newLight(LightType type, const Scene& scene, const Sphere& subject);

/// The light as another type, still shining on `subject` from the same side and about as brightly.
Light withType(Light light, LightType type, const Sphere& subject);

/// A point light that so gains a direction is aimed at `subject`.
Light withProfile(Light light, const Source& profile, const Sphere& subject);

/// The scene lit by one of its lights and nothing else.
Scene soloed(Scene scene, LightId light);

} // namespace lb
