#pragma once

#include "publish/frame/frame_tools.h"
#include "publish/frame/recorded_inputs.h"

namespace lb {

/// The scene's `lights`, and the environment's `sources`. Their profiles and gobos are bound in `lighting`.
Json describeLights(FrameTools& tools, const Stage& stage, RecordedInputs& lighting);

/// Where a light is and where it points.
Json describePlaceOfLight(const Light& light);

} // namespace lb
