#include "scene/material.h"

#include "scene/parameters.h"

namespace lb {

glm::dmat3 TextureMap::textureFromUv() const {
    const double c = std::cos(glm::radians(rotation));
    const double s = std::sin(glm::radians(rotation));
    return {Vec3(c, s, 0) * tiling.x, Vec3(-s, c, 0) * tiling.y, Vec3(offset, 1)};
}

const std::array<SlotInfo, slotCount>& textureSlots() {
    using enum SlotContent;
    static const std::array<SlotInfo, slotCount> all{{
        {Slot::Diffuse, "diffuseMap", "Colour", Colors, "The colour texture T. It multiplies Ka and Kd."},
        {Slot::Opacity, "opacityMap", "Opacity", OneChannel, "A picture that multiplies the opacity."},
    }};
    return all;
}

MaterialEdits overlaid(MaterialEdits under, const MaterialEdits& over) {
    for (const auto& [key, value] : over)
        under[key] = value;
    return under;
}

Material resolved(const MaterialEdits& edits) {
    Material material;
    for (const auto& [key, value] : edits)
        if (const auto* field = materialParameters().find(key))
            field->set(material, value);
    return material;
}

} // namespace lb
