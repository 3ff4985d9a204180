#pragma once

#include "render/gpu.h"

namespace lb {

/// The wireframe and the normal hairs, if the scene asks for them.
Result<> drawInspectionLines(Gpu& gpu, const Stage& stage, const View& view);

} // namespace lb
