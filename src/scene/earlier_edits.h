#pragma once

#include "scene/material.h"

namespace lb {

/// A mesh's material as `edits` expect it. Scenes from before pbr had layers edit unlit and specular-glossiness
/// materials through the classic keys that stood in for them, and replace a whole material without naming a layer.
MaterialEdits asEditsExpect(MaterialEdits fromMesh, const MaterialEdits& edits);

} // namespace lb
