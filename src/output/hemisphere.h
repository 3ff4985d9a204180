#pragma once

#include "render/queries/probe.h"

namespace lb {

/// In the plane of X and Z, from Z.
Vec3 tiltedBy(double degrees);

struct WeightedPair {
    DirectionPair directions;
    double weight = 1;
};

/// The colours of these, weighted, add up to the share of the light that is reflected in all.
std::vector<WeightedPair> hemisphereFor(Vec3 toLight);

} // namespace lb
