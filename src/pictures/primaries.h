#pragma once

#include "scene/value.h"

#include <optional>

namespace lb {

/// The CIE x and y of a colour space's red, green, blue and white.
struct Primaries {
    Vec2 red, green, blue, white;
};

/// Of a picture whose channels are CIE X, Y and Z.
constexpr Primaries xyzPrimaries{{1, 0}, {0, 1}, {0, 0}, {1.0 / 3, 1.0 / 3}};

/// Converts to the primaries of sRGB and Rec. 709, in which all is drawn. The colour `neutral` becomes their white;
/// without it, every colour stays what it is. Nothing if there is nothing to convert, or if the numbers are no colour
/// space.
std::optional<glm::mat3> rec709From(const Primaries& primaries, std::optional<Vec2> neutral = {});

} // namespace lb
