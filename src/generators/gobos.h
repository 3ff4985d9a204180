#pragma once

#include "pictures/texture.h"

namespace lb {

/// One of the choices of a light's `gobo`. White lets the light pass.
Texture generatedGobo(const QString& name);

} // namespace lb
