#pragma once

#include "stage/stage.h"

namespace lb {

struct Hit {
    double distance = 0;
    size_t part = 0;
    uint32_t triangle = 0; ///< The offset of its first index.
    Vec3 weights{0};       ///< Of its three corners.
    Vec3 position{0};
    Vec3 normal{0}; ///< Interpolated, and on the side that the ray came from.
    bool backFace = false;
};

/// The nearest visible triangle along a ray in the world, farther than `beyond`. It does not look at alpha.
std::optional<Hit> castRay(const Stage& stage, const Ray& ray, double beyond = 0);

} // namespace lb
