#pragma once

#include "render/gpu.h"
#include "render/output_format.h"
#include "trace/seen_plate.h"

namespace lb {

/// Sets what shaders/background.glsl reads, for a whole picture of that size.
void setBackground(Gpu& gpu, ShaderInputs& program, const Stage& stage, QSize frame);

/// Sets the exposure, the false colours and the dither of shaders/display.frag.
void setFinish(ShaderInputs& program, const Display& display, const OutputFormat& format);

/// The stage's plate for the paths of a picture of that size.
Result<SeenPlate> drawSeenPlate(Gpu& gpu, const Stage& stage, QSize frame, const OutputFormat& format);

} // namespace lb
