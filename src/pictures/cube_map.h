#pragma once

#include "pictures/panorama.h"

namespace lb {

/// The panorama of a cube map that is laid out as a cross or a strip. Nothing for any other picture.
/// An upright strip has OpenEXR's orientations if `isExr`, and otherwise OpenGL's.
std::optional<Panorama> panoramaOfCubeMap(const Panorama& picture, bool isExr);

} // namespace lb
