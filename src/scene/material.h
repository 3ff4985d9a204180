#pragma once

#include "scene/value.h"

#include <array>
#include <map>
#include <optional>

namespace lb {

enum class Wrap { Repeat, Clamp, Mirror };
enum class Filter { Smooth, Nearest };
enum class Channel { Red, Green, Blue, Alpha };
enum class AlphaMode { Auto, Opaque, Mask, Blend };
enum class GreenAxis { Up, Down };

struct TextureMap {
    Source source;
    double strength = 1;
    Channel channel = Channel::Red;
    Vec2 tiling{1};
    Vec2 offset{0};
    double rotation = 0;
    Wrap wrapU = Wrap::Repeat;
    Wrap wrapV = Wrap::Repeat;
    Filter filter = Filter::Smooth;
    int uvSet = 0;
    GreenAxis green = GreenAxis::Up;
    bool invert = false;

    /// Tiles, turns anticlockwise, then shifts. V points up.
    glm::dmat3 textureFromUv() const;
    bool repeats() const { return wrapU == Wrap::Repeat && wrapV == Wrap::Repeat; }
    bool operator==(const TextureMap&) const = default;
};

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

    Color ambientColor() const { return ambient.value_or(diffuse); }
    /// An input's value, by its key.
    double number(const QString& key) const;
    Color color(const QString& key) const;
    const TextureMap& map(const QString& slot) const;
    void setMap(const QString& slot, const TextureMap& map);
    bool has(const QString& slot) const { return !map(slot).source.empty(); }
    bool hasMaps() const;

    bool operator==(const Material&) const = default;
};

/// The same look, with the material's tiling, offset and rotation moved into each map's own.
Material withMapsPlaced(Material material);

/// Some of a material's keys. Mesh files and scenes both give materials this way, so what they leave out is known.
using MaterialEdits = std::map<QString, Value>;

/// `over` laid on `under`, key by key.
MaterialEdits overlaid(MaterialEdits under, const MaterialEdits& over);
/// The defaults with the edits applied. Of roughness and shininess, one that is left out follows the other.
Material resolved(const MaterialEdits& edits);

} // namespace lb
