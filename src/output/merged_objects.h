#pragma once

#include "stage/stage.h"

namespace lb {

/// The stage with one mesh in the model's place that holds all objects, as they stand to the model, with stored
/// normals. Its materials are all of the stage's; a prop's parts and materials are named after it. Their
/// lengths are in the units of the model's file, and the parts whose materials need tangents have them.
/// All coordinates and lengths are then multiplied by `scale`.
Stage withObjectsMerged(Stage stage, double scale);

} // namespace lb
