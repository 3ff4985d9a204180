#pragma once

#include "stage/stage.h"

namespace lb {

struct TakenLights {
    std::vector<Light> lights;
    int stops = 0; ///< By which all were made brighter.
};

/// The lights of the model's file, ready for the scene. Files give them in candela or watts, with no exposure, so they
/// are dimmed or brightened together where the model would be white or black. The strongest cast shadows.
TakenLights takeFileLights(const Stage& stage);

} // namespace lb
