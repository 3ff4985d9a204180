#pragma once

#include "scene/value.h"

namespace lb {

/// From 0 to 1, the same on every machine.
double randomAt(int x, int y);

/// Smooth hills from 0 to 1 that repeat with period 1. The largest are 1 / `cells` wide.
double fractalNoise(Vec2 point, int cells, int octaves);

} // namespace lb
