#pragma once

#include "measured/measurement.h"

namespace lb {

/// A table with the traits of a real car paint, for lessons that must need no download. No model of ours matches it.
Measurement simulatedPaint();

} // namespace lb
