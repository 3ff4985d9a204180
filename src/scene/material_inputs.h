#pragma once

#include "scene/parameter.h"
#include "scene/scene.h"

namespace lb {

enum class MapContent {
    Colors,
    OneChannel,
    Heights, ///< One channel too, but like normals it tilts the surface and multiplies nothing.
    Normals,
    Directions ///< Red and green point along the surface, and blue multiplies the input.
};

/// The texture map that an input may have.
struct MapSlot {
    QString label;
    MapContent content = MapContent::OneChannel;
    QString help;
    QString gltf; ///< A JSON pointer into a glTF material. Slots with the same one share a picture.
    Channel gltfChannel = Channel::Red;
    QStringList mtl; ///< The first is written, and all are read.
    QString key;     ///< Filled in: the input's, and "Map".

    bool isRelief() const { return content == MapContent::Heights || content == MapContent::Normals; }
    bool hasChannel() const { return content == MapContent::OneChannel || content == MapContent::Heights; }
    /// Such a map is the only reader of its picture in glTF.
    bool isOfLayer() const { return gltf.startsWith("/extensions/"); }
    /// A highlight's place and width, a film's hue and the bend of a ray all show one step of 8 bits.
    bool isDelicate() const {
        return isRelief() || key == "roughnessMap" || (isOfLayer() && content != MapContent::Colors);
    }
    /// Whether a map's settings give values that need 16 bits. An inversion is exact, but drivers round 8 bits as they
    /// filter, and would do so the other way.
    bool isDeepenedBy(const TextureMap& map) const {
        return isDelicate() && !isRelief() && ((map.strength != 1 && map.strength != 0) || map.invert);
    }
};

/// One thing that a material tells the shaders. From its row come its keys in files, its rows in the panel,
/// its member of the shaders' Surface with its uniforms and map look-up, its view, and its names in glTF and MTL.
struct MaterialInput {
    /// The member that holds it, or the default of one that has none, or nothing if it is only a map.
    using Holder = std::variant<std::monostate, double, Color, double Material::*, Color Material::*,
                                std::optional<Color> Material::*>;

    QString key;
    QString glsl; ///< Its member of Surface, which its map multiplies.
    Holder holder;
    QString label;
    QString help;
    Range limits{0, 1};          ///< Of a number.
    std::optional<Range> slider; ///< Where that covers less.
    std::optional<Range> logSlider;
    QString unit;
    QString follows;
    QString group = "Surface";
    bool alwaysCounts = false; ///< Otherwise only under the reflection models whose GLSL reads it.
    Choice view;               ///< Its entry in inspect.view, if any.
    QString gltf;              ///< A JSON pointer into a glTF material.
    Value gltfDefault;         ///< Where that is not ours.
    double gltfScale = 1;      ///< glTF's number for our 1.
    QString mtl;
    std::optional<MapSlot> map;
    bool isLayers = false; ///< Filled in for those of layerInputs().

    bool hasValue() const { return !std::holds_alternative<std::monostate>(holder); }
    bool isColor() const;
    /// Not set while it follows another.
    Value of(const Material& material) const;
    void set(Material& material, const Value& value) const;
    /// What the shaders get. That is 1 for an input that is only a map.
    Value inEffect(const Material& material) const;
};

const std::vector<MaterialInput>& materialInputs();
/// The part of them that only `pbr`'s layers read.
std::vector<MaterialInput> layerInputs();
/// Those inputs' slots, in their order.
const std::vector<MapSlot>& mapSlots();
const MapSlot& mapSlot(const QString& key);
/// Null for a view that is not an input's.
const MaterialInput* inputShownBy(InspectView view);

} // namespace lb
