#pragma once

#include "base/json_text.h"

#include <set>

namespace lb {

/// JSON pointers to the places where two frames differ. A list of more than four numbers counts as one place.
std::set<std::string> placesOfChange(const Json& first, const Json& second);

/// Null where the frame has no such place.
Json valueAtPlace(const Json& frame, const std::string& place);

/// Whether a frame is too near to the mix of two others for a picture to show the difference.
bool isMixOf(const Json& frame, const Json& from, const Json& to, double share);

} // namespace lb
