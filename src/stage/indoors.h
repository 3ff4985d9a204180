#pragma once

#include "stage/stage.h"

namespace lb {

/// Whether the camera has a roof over it, and walls on most sides.
bool isCameraIndoors(const Stage& stage);

/// What new lights are placed around: the model, or indoors, a spot before the camera with room for them.
Sphere lightingSubject(const Stage& stage);

} // namespace lb
