#pragma once

#include "scene/value.h"

namespace lb {

/// Where one sample of a real-time picture looks. Each member stays evenly spread however many samples are taken.
struct SamplePattern {
    explicit SamplePattern(int index);

    Vec2 inPixel;      ///< From its centre.
    Vec2 onLens;       ///< This and the next lie on the unit disc.
    Vec2 onLight;      ///< For the shadow of a light with a radius. The first is its centre.
    Vec2 groundLean;   ///< Of a rough floor, over its roughness squared.
    Vec2 frostTap;     ///< A point of a Gaussian blur.
    Vec2 shadowJitter; ///< In texels.
    double opaqueFrom; ///< The opacity from which a blended material casts its shadow.
};

} // namespace lb
