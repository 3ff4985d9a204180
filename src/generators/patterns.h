#pragma once

#include "pictures/texture.h"

namespace lb {

/// A generated picture, by one of the built-in names of the parameter table. All of them tile.
Texture patternTexture(const QString& name);

} // namespace lb
