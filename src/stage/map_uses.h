#pragma once

#include "stage/stage.h"

namespace lb {

/// What all the maps that read one picture take it for. A picture is repaired only if they agree.
struct MapUses {
    bool asNormals = true;
    bool asColors = true;
    bool asCutOut = true; ///< As the colour map of materials that show none of its clear texels.
    bool anyAsNormals = false;
};

/// By the id of the source, for the stage's textures.
std::map<QString, MapUses> mapUsesIn(const Stage& stage);

/// Whether the picture is drawn otherwise than its file has it.
bool needsRepair(const Texture& texture, const MapUses& uses);
Texture repairedFor(Texture texture, const MapUses& uses);

} // namespace lb
