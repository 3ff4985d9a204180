#pragma once

#include "base/result.h"
#include "photometry/light_profile.h"

namespace lb {

/// One of the built-in choices of a light's `profile`, with a peak of 1000 cd.
Result<LightProfile> generatedProfile(const QString& name);

} // namespace lb
