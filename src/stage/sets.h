#pragma once

#include "stage/stage.h"
#include "storage/presets.h"

namespace lb {

/// Where a set is built: around the model's foot, in its radii, and facing the shot or else the view.
struct SetFrame {
    SetFrame(const Scene& scene, const StageObject& model);

    Vec3 foot{0};
    double radius;
    double yaw;         ///< In degrees about Y.
    glm::dmat3 axes{1}; ///< To the right, up, and towards the camera.

    /// In the world, from an offset along the axes in radii.
    Vec3 at(Vec3 offset) const { return rounded(foot + axes * offset * radius, radius); }
};

/// What a set that is saved from this scene says under "builtAround".
Json builtAround(const Scene& scene, const StageObject& model);

/// The scene in a set. Unless it says what it was built around, a set is written for a model of radius 1 that
/// stands on (0, −1, 0) and is seen from +Z. Its props, lights and cameras are fitted to `model`. Of the scene's own
/// props it replaces only the scenery, and those that it saved.
Result<ReadScene> withSet(const Scene& scene, const Preset& set, const StageObject& model);

} // namespace lb
