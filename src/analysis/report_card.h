#pragma once

#include "render/renderer.h"

namespace lb {

/// One thing that a physical BRDF must do.
struct Verdict {
    QString key; ///< "energy", "reciprocity", "negative" or "nan".
    bool passes = true;
    QString text; ///< A sentence with the worst place.
    /// The largest albedo, the largest ratio (of a measurement, the median), the lowest value, or the share that is not
    /// a number.
    double worst = 0;
    DirectionPair where{};
};

/// Tries the model that lights the material, with the material's values, in some 80,000 pairs of directions.
Result<std::vector<Verdict>> reportCard(Renderer& renderer, const Stage& stage, const Material& material);

/// In degrees: the light and the camera from the normal, and the turn between them.
Vec3 anglesOf(DirectionPair pair);

} // namespace lb
