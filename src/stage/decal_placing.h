#pragma once

#include "stage/ray_cast.h"

namespace lb {

/// For the surface at a decal, wherever a pose has taken it.
glm::dmat4 worldFromFitted(const StageObject& object, const Decal& decal);

struct PlacedDecal {
    size_t object = 0;
    Decal decal;
};

/// The decal where a ray meets an object, lying flat on the surface there. Nothing if the ray misses.
std::optional<PlacedDecal> decalAlong(const Stage& stage, const Ray& ray, Decal decal);

/// A ray from the camera to a point of the object that faces it, near the middle of what is seen of a material. An
/// empty name stands for all materials. Nothing if none of that is seen.
std::optional<Ray> rayForDecal(const Stage& stage, size_t object, const QString& material);

/// The place of the uppermost of the hit object's decals whose frame holds the hit.
std::optional<size_t> decalAt(const Stage& stage, const Hit& hit);

} // namespace lb
