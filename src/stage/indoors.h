#pragma once

#include "stage/stage.h"

namespace lb {

/// Whether a point has walls on most sides, as in a room or a courtyard.
bool isIndoors(const Stage& stage, Vec3 point);
bool isCameraIndoors(const Stage& stage);

/// The same, or whether it looks into a simple room through an open side, as into the Cornell box.
bool showsARoom(const Stage& stage);

/// Whether there is a space in the model that its faces look into. The inside of a solid is none.
bool isModelARoom(const Stage& stage);

/// The camera at eye level in the model's largest enclosed space, looking along it, and exposed for the
/// light of its windows. Nothing if there is no such space.
std::optional<Camera> viewFromInside(const Stage& stage, Camera camera);

/// Whether a point is indoors, clear of all surfaces, and not within a wall. `like` is a point that is in the room.
bool isInOpenSpace(const Stage& stage, Vec3 point, Vec3 like);

/// What new lights are placed around: the model, or indoors, a spot before the camera with room for them.
Sphere lightingSubject(const Stage& stage);

/// The places of the lights that stand outside the room, and shine through its walls for lack of a shadow.
std::vector<size_t> lightsThroughWalls(const Scene& scene, const Stage& stage);
/// Gives those shadows, and returns their names.
QStringList shutOutLights(Scene& scene, const Stage& stage);

} // namespace lb
