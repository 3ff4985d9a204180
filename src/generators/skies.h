#pragma once

#include "pictures/panorama.h"

namespace lb {

/// By one of the built-in names of the parameter table.
Panorama generatedPanorama(const QString& name);

} // namespace lb
