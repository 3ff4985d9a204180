#include "scene/material.h"

#include "scene/parameters.h"

#include <algorithm>
#include <utility>

namespace lb {

glm::dmat3 TextureMap::textureFromUv() const {
    const double c = std::cos(glm::radians(rotation));
    const double s = std::sin(glm::radians(rotation));
    return {Vec3(c, s, 0) * tiling.x, Vec3(-s, c, 0) * tiling.y, Vec3(offset, 1)};
}

double Material::number(const QString& key) const {
    return std::get<double>(materialParameters().find(key)->get(*this));
}

Color Material::color(const QString& key) const {
    return std::get<Color>(materialParameters().effective(*this, *materialParameters().find(key)));
}

const TextureMap& Material::map(const QString& slot) const {
    static const TextureMap none;
    const auto found = maps.find(slot);
    return found == maps.end() ? none : found->second;
}

void Material::setMap(const QString& slot, const TextureMap& map) {
    if (map == TextureMap())
        maps.erase(slot);
    else
        maps[slot] = map;
}

bool Material::hasMaps() const {
    return std::ranges::any_of(maps, [](const auto& entry) { return !entry.second.source.empty(); });
}

Material withMapsPlaced(Material material) {
    const Vec2 tiling = std::exchange(material.tiling, Vec2(1));
    const Vec2 offset = std::exchange(material.offset, Vec2(0));
    const double rotation = std::exchange(material.rotation, 0);
    for (auto& [slot, map] : material.maps) {
        // The material's come first. A map's own stretch turns with the picture, as no format could hold the shear.
        const bool mirrors = map.tiling.x * map.tiling.y < 0;
        map.offset = map.textureFromUv() * Vec3(offset, 1);
        map.rotation += mirrors ? -rotation : rotation;
        map.tiling *= tiling;
    }
    return material;
}

MaterialEdits overlaid(MaterialEdits under, const MaterialEdits& over) {
    if (over.contains("overlays"))
        std::erase_if(under, [](const auto& edit) { return isOverlayKey(edit.first); });
    for (const auto& [key, value] : over)
        under[key] = value;
    return under;
}

Material resolved(const MaterialEdits& edits) {
    Material material;
    for (const auto& [key, value] : edits)
        if (const auto* field = materialParameters().find(key))
            field->set(material, value);
    material.overlays = overlaysIn(edits);
    // Walter et al. (2007): Blinn-Phong's lobe is as wide as a microfacet one when n = 2/α² − 2, with α = roughness².
    if (edits.contains("shininess") && !edits.contains("roughness"))
        material.roughness = std::pow(2 / (material.shininess + 2), 0.25);
    if (edits.contains("roughness") && !edits.contains("shininess"))
        material.shininess = std::clamp(2 / std::pow(material.roughness, 4) - 2, 1.0, 1e5);
    // A metal has no Ks of its own to give the classic models; its highlight has its colour.
    if (edits.contains("metallic") && !edits.contains("specular"))
        material.specular =
            glm::mix(Color(0.2), glm::min(material.diffuse, 1.0), material.has("metallicMap") ? 0 : material.metallic) *
            (1 - material.roughness * 0.8);
    return material;
}

} // namespace lb
