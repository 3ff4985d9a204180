#pragma once

#include "publish/frame/frame_tools.h"

namespace lb {

/// The pass of a user's program, with what feeds each of its inputs. In one that the reader types, the uniforms have
/// the names that they have in its source.
Result<Json> describeProgram(FrameTools& tools, const Stage& stage, bool isTyped);

} // namespace lb
