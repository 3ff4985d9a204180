#pragma once

#include "scene/scene.h"

namespace lb {

/// Adds it last, under a name that no other has.
void addProp(Scene& scene, SceneObject prop);
/// Takes out a prop with the variations that change it. Returns what the user should know of that.
QStringList removeProp(Scene& scene, ObjectId prop);

/// A backdrop or a room: what the other objects stand in.
bool surroundsTheRest(const SceneObject& object);

} // namespace lb
