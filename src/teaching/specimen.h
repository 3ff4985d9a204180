#pragma once

#include "scene/scene.h"

namespace lb {

/// Whether it is a measured material or a BRDF Explorer file: a surface with no shape.
bool isSpecimenFile(const QString& path);

/// Gives it to one of the model's materials, or with an empty name to all. A .brdf file always lights the whole scene.
void useSpecimen(Scene& scene, const QString& path, const QString& material = {});

/// The scene's lighting and camera, with a plain ball in place of its objects.
Scene withPlainBall(Scene scene);

} // namespace lb
