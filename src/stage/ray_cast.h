#pragma once

#include "stage/stage.h"

#include <QSize>

namespace lb {

struct Hit : MeshHit {
    size_t object = 0;
    Vec3 position{0};
    Vec3 normal{0}; ///< Interpolated, and on the side that the ray came from.
};

/// The nearest visible triangle along a ray in the world, farther than `beyond`. It does not look at alpha.
Result<std::optional<Hit>> castRay(const Stage& stage, const Ray& ray, double beyond = 0);

/// The same through a place in a picture, where points and lines count too, as wide as they are drawn.
Result<std::optional<Hit>> castThroughPixel(const Stage& stage, QSize frame, Vec2 place, double beyond = 0);

/// In pixels.
double pointSize(const Part& part, int frameHeight);

/// A ray of the world in the coordinates of an object's mesh. Distances along it stay the same.
Ray rayInMesh(const StageObject& object, const Ray& ray);

} // namespace lb
