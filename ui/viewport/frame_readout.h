#pragma once

#include "viewport/viewport.h"

namespace lb {

/// "31 ms · deferred · 50% size", kept up to date.
QWidget* makeFrameReadout(Viewport& viewport);

} // namespace lb
