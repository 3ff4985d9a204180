#pragma once

#include "photometry/light_profile.h"

#include <QPixmap>

namespace lb {

/// A lamp's intensity by angle, with straight down at the bottom: filled along its width, and dashed across it.
QPixmap polarDiagram(const LightProfile& profile, int side, double pixelRatio);

} // namespace lb
