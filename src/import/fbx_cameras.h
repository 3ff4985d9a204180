#pragma once

#include "import/fbx_pose.h"
#include "scene/camera.h"

namespace lb {

/// In the file's coordinates and in its order. The versions of assimp disagree on their field of view.
std::vector<NamedCamera> fbxCameras(const FbxDocument& document, const FbxPlaces& places);

} // namespace lb
