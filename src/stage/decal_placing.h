#pragma once

#include "stage/ray_cast.h"

namespace lb {

glm::dmat4 worldFromFitted(const StageObject& object);

struct PlacedDecal {
    size_t object = 0;
    Decal decal;
};

/// The decal where a ray meets an object, lying flat on the surface there. Nothing if the ray misses.
std::optional<PlacedDecal> decalAlong(const Stage& stage, const Ray& ray, Decal decal);

/// The place of the uppermost of the hit object's decals whose frame holds the hit.
std::optional<size_t> decalAt(const Stage& stage, const Hit& hit);

} // namespace lb
