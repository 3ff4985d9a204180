#pragma once

#include "stage/stage.h"

// Moves of the camera that know of walls.

namespace lb {

/// Whether the camera is so near the model, or in it, that its target says little about what is being looked at.
bool isCloseUp(const Stage& stage);

/// A camera that has left the room, brought back along its line to a point inside. If there is no room anywhere
/// on that line, it is the stage's own.
Camera keptIndoors(const Stage& stage, const Camera& camera, Vec3 inside);

/// A step ahead, or back for a negative number. It stays level, and indoors it stops short of a wall.
Camera walked(const Stage& stage, const Camera& camera, double steps);

} // namespace lb
