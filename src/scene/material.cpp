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
        {Slot::Specular, "specularMap", "Specular", Colors, "A picture that multiplies Ks."},
        {Slot::Roughness, "roughnessMap", "Roughness", OneChannel, "A picture that multiplies the roughness."},
        {Slot::Metallic, "metallicMap", "Metallic", OneChannel, "A picture that multiplies the metallic value."},
        {Slot::Normal, "normalMap", "Normal", Normals,
         "Tangent-space normals. They count only where light is computed per pixel."},
        {Slot::Bump, "bumpMap", "Bump", OneChannel, "Heights that tilt the normal, where light is computed per pixel."},
        {Slot::Occlusion, "occlusionMap", "Occlusion", OneChannel,
         "A picture that darkens ambient and environment light."},
        {Slot::Emissive, "emissiveMap", "Emissive", Colors, "A picture that multiplies Ke."},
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
    // Walter et al. (2007): Blinn-Phong's lobe is as wide as a microfacet one when n = 2/α² − 2, with α = roughness².
    if (edits.contains("shininess") && !edits.contains("roughness"))
        material.roughness = std::pow(2 / (material.shininess + 2), 0.25);
    if (edits.contains("roughness") && !edits.contains("shininess"))
        material.shininess = std::clamp(2 / std::pow(material.roughness, 4) - 2, 1.0, 1e5);
    // A metal has no Ks of its own to give the classic models; its highlight has its colour.
    if (edits.contains("metallic") && !edits.contains("specular"))
        material.specular = glm::mix(Color(0.2), glm::min(material.diffuse, 1.0),
                                     material.has(Slot::Metallic) ? 0 : material.metallic) *
                            (1 - material.roughness * 0.8);
    return material;
}

} // namespace lb
