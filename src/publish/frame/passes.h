#pragma once

#include "publish/frame/frame_tools.h"

namespace lb {

/// The `parts` and `materials` of one picture, its `shadows`, the `passes` of each sample, and its `display`. They are
/// those of Film::addSample(), drawn forward.
Result<Json> describePasses(FrameTools& tools, const Stage& stage, bool hasTypedProgram);

} // namespace lb
