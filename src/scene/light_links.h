#pragma once

#include "scene/scene.h"

// A light's `skips` names the objects and parts that get no direct light from it.

namespace lb {

constexpr const char* groundName = "Ground";

LightSet lightsThatSkip(const Scene& scene, const QString& name);

/// Keeps the links with their props, after these were renamed or removed.
void followPropNames(Scene& scene, const Scene& before);

} // namespace lb
