#pragma once

#include "stage/stage.h"

#include <vector>

namespace lb {

/// However many maps a material has, it takes no more samplers. Of OpenGL 3.3's 16, the rest are left for the lighting.
constexpr size_t mapSamplers = 8;

struct PlannedMap {
    QString name; ///< As a NamedMap has it.
    QString slot;
    TextureMap map;
    std::shared_ptr<const Texture> texture;
    bool decodesSrgb = false;
    bool needsOwnSampler = false; ///< An array would cost it its size or its filter.
    bool isDeepened = false;      ///< It is filtered in 16 bits, as its export will be.

    bool isPacked = false; ///< In the array of the pictures that are decoded, or in that of the others.
    int place = 0;         ///< Its sampler, or its layer.
};

/// Maps that read a picture alike share a sampler. If that leaves too many, the smallest pictures share two arrays.
void shareOutSamplers(std::vector<PlannedMap>& maps, size_t samplers = mapSamplers);

/// The maps of a material whose pictures are there. A shape grid takes one of their samplers.
std::vector<PlannedMap> planMaps(const Stage& stage, const Material& material);

} // namespace lb
