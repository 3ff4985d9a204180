#pragma once

#include "geometry/mesh_asset.h"
#include "pictures/texture.h"

namespace lb {

/// The built-in shape that the settings name. Only the terrain reads `heightMap`.
MeshAsset builtinShape(const SceneObject& settings, const Texture* heightMap);

} // namespace lb
