#pragma once

#include "scene/parameters.h"

namespace lb {

/// setValue() for a change by hand, which also changes what it takes to see it. `subject` is what the lights shine on,
/// and `shown` the addressed material as it is drawn.
void editValue(Scene& scene, const Address& address, const Value& value, const Sphere& subject, const Material& shown);

} // namespace lb
