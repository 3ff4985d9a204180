#pragma once

#include "render/queries/probe.h"

#include <span>

namespace lb {

/// Pairs within 80° of the normal, as in Ngan et al. (2005), dense around the mirror direction.
std::vector<DirectionPair> comparedDirections();

/// The cube root of each channel, so that a highlight does not outweigh all else (Fores et al., 2012).
std::vector<double> compressed(std::span<const Color> colors);

/// Scales such a list so that its squares count by the solid angle of H, as they do on a ball. Otherwise the many
/// pairs near the mirror direction would have a fit paint the whole ball in the colour of the glow there.
std::vector<double> weighed(std::vector<double> values, std::span<const DirectionPair> pairs);

/// The root mean square of the difference of two such lists, over that of `truth`.
double relativeError(std::span<const double> values, std::span<const double> truth);

} // namespace lb
