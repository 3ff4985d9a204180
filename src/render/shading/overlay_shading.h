#pragma once

#include "render/gpu.h"

namespace lb {

/// Sets what shaders/overlays.glsl and the files that it includes read, apart from the maps.
void setOverlaysAndShape(Gpu& gpu, ShaderInputs& program, const Stage& stage, const Material& material);

} // namespace lb
