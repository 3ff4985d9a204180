#pragma once

#include "render/gpu.h"

namespace lb {

const glm::dvec4 wireColor{0.01, 0.05, 0.09, 1};
const glm::dvec4 hairColor{0.1, 0.75, 1, 1};

/// The wireframe and the normal hairs, if the scene asks for them.
Result<> drawInspectionLines(Gpu& gpu, const Stage& stage, const View& view);

} // namespace lb
