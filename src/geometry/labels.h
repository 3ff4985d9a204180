#pragma once

#include "geometry/mesh.h"

#include <functional>

namespace lb {

/// A label is a part that lies in the surface of a larger one, so that neither is in front. Lifts each off that surface
/// by too little to see, if there are any and `isWanted` agrees.
void liftLabels(Mesh& mesh, const std::function<bool()>& isWanted);

} // namespace lb
