#pragma once

#include "scene/material.h"

namespace lb {

/// Without the values and maps of layers that do not change its look.
Material withoutIdleLayers(Material material);

/// With its thickness and attenuation distance in the units of another file, in which one of its own is `scale` long.
/// `radius` is that of its mesh, in its own units.
Material withLengthsScaled(Material material, double radius, double scale);

} // namespace lb
