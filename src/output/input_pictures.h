#pragma once

#include "bake/map_layout.h"
#include "render/renderer.h"
#include "scene/material_inputs.h"

namespace lb {

/// One input of the materials of a MapSet, as a map for its slot.
struct InputPicture {
    const MaterialInput* input = nullptr;
    double factor = 1; ///< What the map must be multiplied by, where the input exceeds 1.
    QImage picture;    ///< Colours are in sRGB, numbers are grey, and normals have green up.
};

/// Draws the pictures of these inputs with the viewport's own shaders, and fills all that lies between the charts.
/// The input `normal` takes in the bump maps. It moves `progress` from 0 to 1.
Result<> drawInputPictures(Renderer& renderer, const Stage& stage, size_t object, const MapLayout& layout,
                           const MapSet& set, std::vector<InputPicture>& pictures, Progress& progress);

} // namespace lb
