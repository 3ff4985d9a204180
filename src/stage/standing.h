#pragma once

#include "stage/stage.h"

namespace lb {

struct ObjectBox {
    Vec3 low;
    Vec3 high;

    Vec3 size() const { return high - low; }
    /// The middle of its underside.
    Vec3 foot() const { return {(low.x + high.x) / 2, low.y, (low.z + high.z) / 2}; }
};

/// The box around an object's shown parts, even if it is hidden as a whole, along the columns of `axes`.
ObjectBox extentOf(const StageObject& object, const glm::dmat3& axes = glm::dmat3(1));

/// How far an object must sink to rest on what is under it, or else on the floor of the others. It is negative for
/// one that is sunk into that.
double dropOf(const Stage& stage, size_t object);

/// How far another model must rise to stand where the stage's model does. 0 unless that rests on a prop or its floor.
double riseToStandIn(const Stage& stage, const StageObject& otherModel);

} // namespace lb
