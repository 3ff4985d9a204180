#pragma once

#include "assets/model.h"
#include "assets/texture.h"

namespace lb {

/// The built-in shape that the settings name. Only the terrain reads `heightMap`.
Model builtinShape(const ModelSettings& settings, const Texture* heightMap);

} // namespace lb
