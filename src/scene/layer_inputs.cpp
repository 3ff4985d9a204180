#include "scene/material_inputs.h"

#include <numbers>

namespace lb {
namespace {

QString inExtension(const QString& name, const QString& key) {
    return "/extensions/KHR_materials_" + name + '/' + key;
}

MapSlot factorMap(const QString& label, const QString& gltf, Channel channel, const QStringList& mtl = {}) {
    return {.label = label,
            .help = "A picture that multiplies the " + label.toLower() + '.',
            .gltf = gltf,
            .gltfChannel = channel,
            .mtl = mtl};
}

MapSlot colorMap(const QString& label, const QString& gltf, const QStringList& mtl = {}) {
    MapSlot slot = factorMap(label, gltf, Channel::Red, mtl);
    slot.content = MapContent::Colors;
    return slot;
}

std::vector<MaterialInput> reflectanceInputs() {
    return {
        {.key = "ior",
         .holder = 1.5,
         .label = "IOR",
         .help = "The index of refraction, which sets how much is reflected and how far glass bends: water 1.33, "
                 "glass 1.5, diamond 2.42. 0 reflects all, so that the tint alone is the highlight's colour.",
         .limits = {0, 1000},
         .slider = {{1, 2.5}},
         .gltf = inExtension("ior", "ior"),
         .mtl = "Ni"},
        {.key = "specularWeight",
         .holder = 1.0,
         .label = "Reflectance strength",
         .help = "Weakens the highlight of all but metal, at every angle. 0 is wholly matte.",
         .gltf = inExtension("specular", "specularFactor"),
         .map = factorMap("Strength", inExtension("specular", "specularTexture"), Channel::Alpha)},
        {.key = "specularTint",
         .holder = Color(1),
         .label = "Tint",
         .help = "Colours the highlight of all but metal, where it is seen head on.",
         .gltf = inExtension("specular", "specularColorFactor"),
         .map = colorMap("Reflection tint", inExtension("specular", "specularColorTexture"))},
        {.key = "anisotropy",
         .holder = 0.0,
         .label = "Anisotropy",
         .help = "Stretches the highlight in the direction in which U grows, as fine grooves across it would.",
         .gltf = inExtension("anisotropy", "anisotropyStrength"),
         .mtl = "aniso",
         .map = {{.label = "Direction",
                  .content = MapContent::Directions,
                  .help = "Red and green give the direction of the stretch, and blue multiplies the anisotropy.",
                  .gltf = inExtension("anisotropy", "anisotropyTexture")}}},
        {.key = "anisotropyRotation",
         .holder = 0.0,
         .label = "Direction",
         .help = "Turns the stretch anticlockwise.",
         .limits = {-1e6, 1e6},
         .slider = {{-90, 90}},
         .unit = "°",
         .gltf = inExtension("anisotropy", "anisotropyRotation"),
         .gltfScale = std::numbers::pi / 180},
        {.key = "iridescence",
         .holder = 0.0,
         .label = "Iridescence",
         .help = "How much of the surface a thin film covers. Its two sides interfere, and colour the highlight.",
         .gltf = inExtension("iridescence", "iridescenceFactor"),
         .map = factorMap("Iridescence", inExtension("iridescence", "iridescenceTexture"), Channel::Red)},
        {.key = "iridescenceIor",
         .holder = 1.3,
         .label = "Film IOR",
         .help = "The film's index of refraction. The more it differs from what lies below, the stronger the colours.",
         .limits = {1, 1000},
         .slider = {{1, 2.5}},
         .gltf = inExtension("iridescence", "iridescenceIor")},
        {.key = "iridescenceThickness",
         .holder = 400.0,
         .label = "Film depth",
         .help = "The film's thickness, which picks the hue. With a map, it is the thickness at white.",
         .limits = {0, 1e6},
         .slider = {{0, 1200}},
         .unit = "nm",
         .gltf = inExtension("iridescence", "iridescenceThicknessMaximum"),
         .map = {{.label = "Film depth",
                  .help = "A picture that mixes the film's two thicknesses.",
                  .gltf = inExtension("iridescence", "iridescenceThicknessTexture"),
                  .gltfChannel = Channel::Green}}},
        {.key = "iridescenceThicknessMin",
         .holder = 100.0,
         .label = "At black",
         .help = "The film's thickness where its map is black.",
         .limits = {0, 1e6},
         .slider = {{0, 1200}},
         .unit = "nm",
         .gltf = inExtension("iridescence", "iridescenceThicknessMinimum")},
    };
}

std::vector<MaterialInput> coverInputs() {
    return {
        {.key = "clearcoat",
         .holder = 0.0,
         .label = "Coat",
         .help = "How much of a clear varnish lies over everything else, with a highlight of its own.",
         .gltf = inExtension("clearcoat", "clearcoatFactor"),
         .mtl = "Pc",
         .map = factorMap("Coat", inExtension("clearcoat", "clearcoatTexture"), Channel::Red, {"map_Pc"})},
        {.key = "clearcoatRoughness",
         .holder = 0.0,
         .label = "Coat roughness",
         .help = "The varnish's own roughness: 0 is polished, 1 is dull.",
         .gltf = inExtension("clearcoat", "clearcoatRoughnessFactor"),
         .mtl = "Pcr",
         .map = factorMap("Coat roughness", inExtension("clearcoat", "clearcoatRoughnessTexture"), Channel::Green,
                          {"map_Pcr"})},
        {.key = "clearcoatNormal",
         .map = {{.label = "Coat normal",
                  .content = MapContent::Normals,
                  .help = "Tangent-space normals of the varnish, which is otherwise smooth over the relief below.",
                  .gltf = inExtension("clearcoat", "clearcoatNormalTexture")}}},
        {.key = "sheen",
         .holder = Color(0),
         .label = "Sheen",
         .help = "The colour of fibres that stand on the surface and catch light at its rim.",
         .gltf = inExtension("sheen", "sheenColorFactor"),
         .mtl = "Ps",
         .map = colorMap("Sheen", inExtension("sheen", "sheenColorTexture"), {"map_Ps"})},
        {.key = "sheenRoughness",
         .holder = 0.0,
         .label = "Sheen roughness",
         .help = "How far the sheen spreads from the rim: low is satin, high is felt.",
         .gltf = inExtension("sheen", "sheenRoughnessFactor"),
         .map = factorMap("Sheen roughness", inExtension("sheen", "sheenRoughnessTexture"), Channel::Alpha)},
    };
}

std::vector<MaterialInput> passageInputs() {
    return {
        {.key = "transmission",
         .holder = 0.0,
         .label = "Transmission",
         .help = "The share of light that passes as through glass, tinted by the colour and blurred by the roughness.",
         .gltf = inExtension("transmission", "transmissionFactor"),
         .map =
             factorMap("Transmission", inExtension("transmission", "transmissionTexture"), Channel::Red, {"map_Tf"})},
        {.key = "thickness",
         .holder = 0.0,
         .label = "Thickness",
         .help =
             "How far light travels inside, in the units of the mesh's file. 0 is a thin wall, which bends nothing.",
         .limits = {0, 1e12},
         .slider = {{0, 2}},
         .gltf = inExtension("volume", "thicknessFactor"),
         .map = factorMap("Thickness", inExtension("volume", "thicknessTexture"), Channel::Green)},
        {.key = "attenuationColor",
         .holder = Color(1),
         .label = "Depth colour",
         .help = "What is left of white light after the distance below, inside a material with a thickness.",
         .gltf = inExtension("volume", "attenuationColor")},
        {.key = "attenuationDistance",
         .holder = 0.0,
         .label = "At distance",
         .help = "The distance after which light has the depth colour, in the thickness's units. 0 absorbs nothing.",
         .limits = {0, 1e12},
         .slider = {{0, 4}},
         .gltf = inExtension("volume", "attenuationDistance")},
        {.key = "dispersion",
         .holder = 0.0,
         .label = "Dispersion",
         .help =
             "Bends blue more than red. It is 20 over the Abbe number: 0.33 for crown glass, 0.63 for polycarbonate.",
         .limits = {0, 100},
         .slider = {{0, 5}},
         .gltf = inExtension("dispersion", "dispersion")},
        {.key = "diffuseTransmission",
         .holder = 0.0,
         .label = "Translucency",
         .help = "The share of the matte light that leaves on the far side, as through a leaf or paper.",
         .gltf = inExtension("diffuse_transmission", "diffuseTransmissionFactor"),
         .map = factorMap("Translucency", inExtension("diffuse_transmission", "diffuseTransmissionTexture"),
                          Channel::Alpha)},
        {.key = "diffuseTransmissionColor",
         .holder = Color(1),
         .label = "Far colour",
         .help = "The colour of the light that comes through.",
         .gltf = inExtension("diffuse_transmission", "diffuseTransmissionColorFactor"),
         .map = colorMap("Far colour", inExtension("diffuse_transmission", "diffuseTransmissionColorTexture"))},
    };
}

} // namespace

std::vector<MaterialInput> layerInputs() {
    std::vector<MaterialInput> all;
    for (const auto& some : {reflectanceInputs(), coverInputs(), passageInputs()})
        all.insert(all.end(), some.begin(), some.end());
    for (MaterialInput& input : all) {
        input.group = "Layers";
        // Not "map_…", which other programs may take for one that starts alike.
        if (input.map && input.map->mtl.isEmpty())
            input.map->mtl = QStringList{"lightbench_" + input.key + "Map"};
    }
    return all;
}

} // namespace lb
