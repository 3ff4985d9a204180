#pragma once

#include "stage/stage.h"
#include "storage/presets.h"
#include "teaching/lesson.h"

// Teaching on a mesh of one's own.

namespace lb {

/// The scene in the built-in Classroom look, with its lamp over the viewer's shoulder. The model and camera stay.
Scene withClassroomLook(const Scene& scene, const StageObject& model);

/// What withOwnMesh() needs loaded: the step's scene, with the mesh as its last prop.
Scene sceneBesideOwnMesh(const LessonStep& step, const SceneObject& mesh);
/// The step with that mesh where its model stood, in that model's material, and as coarse if that was coarse.
LessonStep withOwnMesh(LessonStep step, const Stage& besideOwnMesh);

} // namespace lb
