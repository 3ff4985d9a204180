#pragma once

#include "publish/frame/frame_tools.h"

namespace lb {

/// The settings of the stage's plot, and for each of its curves the program that gives its values.
Json describePlot(FrameTools& tools, const Stage& stage);

/// For each wavelength: its colour, and the power of a screen's red, green and blue there.
Json describeSpectrum();

} // namespace lb
