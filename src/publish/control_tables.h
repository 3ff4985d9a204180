#pragma once

#include "publish/control_axes.h"

namespace lb {

/// The player knows no rule of a scene. Each control is tried here instead, and what it does to the frame goes into
/// tables: one for each set of axes that together decide some places of the frame. resources/player/tables.js reads
/// them.
Result<Json> tabulateControls(std::vector<ControlAxis> axes, const FrameSource& frameFor);

} // namespace lb
