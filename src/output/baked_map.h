#pragma once

#include "base/progress.h"
#include "stage/stage.h"

namespace lb {

/// A picture file for an exported material.
struct BakedMap {
    QByteArray bytes;
    QString suffix;
    TextureMap
        placement; ///< Only how it lies on the mesh counts: channel, green axis and factor strength are baked in.
};

/// One slot's picture as other programs expect it: one number as grey, normals with green up.
/// A PNG or JPEG file that needs no change is passed on as it is. Nothing for an empty slot, or once cancelled.
std::optional<BakedMap> bakeMap(const Stage& stage, const Material& material, Slot slot, const Progress& progress);

/// glTF's base colour with the opacity in alpha, and its roughness in green with metallic in blue.
std::optional<BakedMap> bakeColorAndOpacity(const Stage& stage, const Material& material, const Progress& progress);
std::optional<BakedMap> bakeRoughnessAndMetallic(const Stage& stage, const Material& material,
                                                 const Progress& progress);

bool liesLike(const TextureMap& first, const TextureMap& second);

} // namespace lb
