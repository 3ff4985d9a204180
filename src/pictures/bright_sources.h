#pragma once

#include "pictures/panorama.h"

namespace lb {

constexpr size_t maxBrightSources = 3;

/// A sun or a lamp in a panorama, as an even disc in the sky.
struct BrightSource {
    Vec3 towards{0, 1, 0};
    Color color{0};      ///< The irradiance that it gives head on, over π: the colour of a directional light.
    double radius = 0;   ///< In radians.
    double contrast = 0; ///< Its radiance over the mean of the whole panorama.
    /// So small that a blurred picture cannot hold it. It is then cut out of the picture, and the disc is what shines.
    bool isSmall = false;
};

struct SplitPanorama {
    std::vector<BrightSource> sources; ///< The small ones first.
    Panorama withoutSmall;
    Panorama withoutAny; ///< Coarse: only for its harmonics.
};

/// Finds the few sources that give a good share of a panorama's light. Its width must be a multiple of 256.
SplitPanorama splitOffSources(Panorama picture);

} // namespace lb
