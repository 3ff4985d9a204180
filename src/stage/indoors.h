#pragma once

#include "stage/stage.h"

namespace lb {

/// Whether the camera has a roof over it, and walls on most sides.
bool isCameraIndoors(const Stage& stage);

/// The same, or whether it looks into a simple room through an open side, as into the Cornell box.
bool showsARoom(const Stage& stage);

/// What new lights are placed around: the model, or indoors, a spot before the camera with room for them.
Sphere lightingSubject(const Stage& stage);

} // namespace lb
