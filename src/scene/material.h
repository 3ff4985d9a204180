#pragma once

#include "scene/overlay.h"

#include <array>
#include <map>
#include <optional>

namespace lb {

enum class AlphaMode { Auto, Opaque, Mask, Blend };

struct Material {
    QString reflection = "blinn-phong";
    Source measured;
    Color diffuse{0.7};
    std::optional<Color> ambient;
    Color specular{0.2};
    Color emissive{0};
    double shininess = 32;
    double roughness = 0.5;
    double metallic = 0;
    double opacity = 1;
    AlphaMode alphaMode = AlphaMode::Auto;
    double alphaCutoff = 0.5;
    bool doubleSided = true;
    bool vertexColors = true;
    bool vertexColorsGlow = false;
    bool unlit = false;
    bool relativeLengths = false;
    Vec2 tiling{1}; ///< These three place all of its maps at once: see withMapsPlaced().
    Vec2 offset{0};
    double rotation = 0;
    std::map<QString, Value> others; ///< The inputs that have no member, by key, where they are not at their default.
    std::map<QString, TextureMap> maps; ///< By the key of their slot, such as "diffuseMap".
    std::vector<Overlay> overlays;

    // Only a stage fills these in.
    std::vector<Decal> decals; ///< The visible ones of its object.
    size_t object = 0;         ///< The place of that object, where the material depends on its shape.

    Color ambientColor() const { return ambient.value_or(diffuse); }
    /// An input's value, by its key.
    double number(const QString& key) const;
    Color color(const QString& key) const;
    const TextureMap& map(const QString& slot) const;
    void setMap(const QString& slot, const TextureMap& map);
    bool has(const QString& slot) const { return !map(slot).source.empty(); }
    bool hasMaps() const;
    bool isOverlaid() const { return !overlays.empty() || !decals.empty(); }

    bool operator==(const Material&) const = default;
};

/// The same look, with the material's tiling, offset and rotation moved into each map's own.
Material withMapsPlaced(Material material);

/// `over` laid on `under`, key by key. A list of overlays takes the place of the whole list below.
MaterialEdits overlaid(MaterialEdits under, const MaterialEdits& over);
/// The defaults with the edits applied. Of roughness and shininess, one that is left out follows the other.
Material resolved(const MaterialEdits& edits);

} // namespace lb
