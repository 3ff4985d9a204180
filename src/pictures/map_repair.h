#pragma once

#include "pictures/texture.h"

namespace lb {

/// Whether it holds only X and Y of its normals: in red and green, or in alpha and green as Unity packs them.
bool hasTwoChannelNormals(const Texture& texture);
Texture withNormalsCompleted(Texture texture);

/// Whether hardly any texel could be a normal, as in a height map or a colour picture.
bool cannotHoldNormals(const Texture& texture);

/// Gives clear texels the colours of the visible ones around them, so that filtering mixes in no hidden colour.
Texture withClearTexelsFilled(Texture texture);

/// For one that has `rec709FromOwn`.
Texture withRec709Colors(Texture texture);

} // namespace lb
