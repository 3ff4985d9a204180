#include "scene/material_inputs.h"
#include "scene/parameters.h"
#include "scene/reflection_models.h"

namespace lb {
namespace {

using MaterialTable = ParameterTable<Material>;

bool mayHaveLayers(const Material& material, const Scene& scene) {
    return scene.reflectionOf(material) == "pbr" || scene.reflectionOf(material) == customReflection;
}

Field<Material>::Condition whereItCounts(const MaterialInput& input) {
    if (input.isLayers)
        return mayHaveLayers;
    return [&input](const Material& material, const Scene& scene) {
        if (scene.reflectionOf(material) == measuredReflection && !material.measured.empty() &&
            (input.key == "diffuse" || input.key == "ambient"))
            return false;
        if (input.group == "Scattering") // A measurement has no matte part of its own.
            return scene.reflectionOf(material) != measuredReflection;
        return input.alwaysCounts || reflectionModel(scene.reflectionOf(material)).reads(input.glsl);
    };
}

void addInputValues(MaterialTable& table, const QString& group) {
    table.group(group);
    for (const MaterialInput& input : materialInputs()) {
        if (!input.hasValue() || input.group != group)
            continue;
        auto& field = table.addComputed(
            input.isColor() ? Kind::Color : Kind::Number, input.key,
            [&input](const Material& material) { return input.of(material); },
            [&input](Material& material, const Value& value) { input.set(material, value); }, input.label, input.help);
        field.following(input.follows).in(input.unit).when(whereItCounts(input));
        if (!input.isColor())
            field.within(input.limits.min, input.limits.max);
        if (input.slider)
            field.usually(input.slider->min, input.slider->max);
        if (input.logSlider)
            field.usually(input.logSlider->min, input.logSlider->max).onLogScale();
    }
}

void addLayerParameters(MaterialTable& table) {
    addInputValues(table, "Layers");
    table["iridescenceThicknessMin"].when([](const Material& material, const Scene& scene) {
        return mayHaveLayers(material, scene) && material.has("iridescenceThicknessMap");
    });
    const auto hasVolume = [](const Material& material, const Scene& scene) {
        return mayHaveLayers(material, scene) && material.number("thickness") > 0;
    };
    table
        .add(Kind::Flag, "relativeLengths", at(&Material::relativeLengths), "In radii",
             "Measures the thickness and the distance in radii of the model, so that they suit a mesh of any size.")
        .when(hasVolume);
    for (const char* key : {"attenuationColor", "attenuationDistance", "dispersion"})
        table[key].when(hasVolume);
    table.add(Kind::Flag, "unlit", at(&Material::unlit), "Unlit", "Shows T·Kd as it is, with no light and no Ke.")
        .when(mayHaveLayers);
}

void addCoverageParameters(MaterialTable& table) {
    addInputValues(table, "Coverage");
    table["opacity"].when(
        [](const Material& material, const Scene&) { return material.alphaMode != AlphaMode::Opaque; });
    table.add(
        Kind::Choice, "alphaMode", at(&Material::alphaMode), "Alpha",
        "What opacity and the alpha of the colour texture do.",
        {{"auto", "Automatic", "Blends where anything is partly clear, and masks where a texture has only holes."},
         {"opaque", "Opaque", "Alpha is ignored."},
         {"mask", "Mask", "The surface is cut away where alpha is below the cut-off."},
         {"blend", "Blend", "What lies behind shows through."}});
    table.add(Kind::Number, "alphaCutoff", at(&Material::alphaCutoff), "Cut-off", "The alpha below which a mask cuts.")
        .within(0, 1)
        .when([](const Material& material, const Scene&) { return material.alphaMode == AlphaMode::Mask; });
    table.add(Kind::Flag, "doubleSided", at(&Material::doubleSided), "Two-sided",
              "Draws back faces too, lit with the reversed normal.");
    table.add(Kind::Flag, "vertexColors", at(&Material::vertexColors), "Vertex colours",
              "Multiplies T by the mesh's vertex colours, where it has any.");
    table
        .add(Kind::Flag, "vertexColorsGlow", at(&Material::vertexColorsGlow), "Tint the glow",
             "Multiplies Ke by the vertex colours too.")
        .when([](const Material& material, const Scene&) {
            return material.vertexColors && material.emissive != Color(0);
        });
}

void addMapPlacement(MaterialTable& table) {
    const auto hasMaps = [](const Material& material, const Scene&) { return material.hasMaps(); };
    table.group("Maps");
    table
        .add(Kind::Pair, "tiling", at(&Material::tiling), "Tiling",
             "How often all of the material's maps repeat. It multiplies each map's own tiling.")
        .within(-1e6, 1e6)
        .usually(0.1, 10)
        .components({"U", "V"})
        .when(hasMaps);
    table
        .add(Kind::Pair, "offset", at(&Material::offset), "Offset",
             "Shifts all maps together, after tiling and turning.")
        .within(-1e6, 1e6)
        .usually(-1, 1)
        .components({"U", "V"})
        .when(hasMaps);
    table
        .add(Kind::Number, "rotation", at(&Material::rotation), "Rotation",
             "Turns the coordinates of all maps anticlockwise, after tiling.")
        .usually(-180, 180)
        .in("°")
        .when(hasMaps);
}

MaterialTable makeMaterialTable() {
    MaterialTable table;
    table.group("Surface");
    table
        .add(Kind::Choice, "reflection", at(&Material::reflection), "Reflection",
             "The material's own reflection model, used unless the scene names one for all.",
             materialReflectionChoices())
        .when([](const Material&, const Scene& scene) { return scene.shading.reflection == "material"; });
    table
        .add(Kind::Source, "measured", at(&Material::measured), "Table",
             "The measurement that the measured model shows: a MERL .binary or an RGL .bsdf file. Without one it is "
             "Lambert.",
             {{"simulated-paint", "Simulated paint"}})
        .when([](const Material& material, const Scene& scene) {
            return scene.reflectionOf(material) == measuredReflection || !material.measured.empty();
        });
    addInputValues(table, "Surface");
    for (const MaterialInput& input : materialInputs()) {
        if (!input.map)
            continue;
        const QString& key = input.map->key;
        table.embed(
            key, mapParameters(*input.map),
            [&key](const Material& material) -> const TextureMap& { return material.map(key); },
            [&key](Material& material, const auto& change) {
                TextureMap map = material.map(key);
                change(map);
                material.setMap(key, map);
            });
        table[key].when(whereItCounts(input));
    }
    addMapPlacement(table);
    addCoverageParameters(table);
    addLayerParameters(table);
    addInputValues(table, "Scattering");
    table["subsurfaceRadius"].usually(0.002, 1).onLogScale();
    table["subsurface"].alsoCalled("sss, subsurface scattering, skin, wax");
    table["diffuse"].alsoCalled("base colour, albedo");
    table["diffuseMap"].alsoCalled("texture, albedo, base colour");
    table["emissive"].alsoCalled("emission, glow");
    table["roughness"].alsoCalled("gloss, smoothness");
    table["metallic"].alsoCalled("metalness");
    table["opacity"].alsoCalled("transparency, alpha");
    table["doubleSided"].alsoCalled("backface culling, double-sided");
    table["transmission"].alsoCalled("glass, refraction");
    table["tiling"].alsoCalled("uv scale, repeat");
    return table;
}

} // namespace

const ParameterTable<Material>& plainMaterialParameters() {
    static const MaterialTable parameters = makeMaterialTable();
    return parameters;
}

const ParameterTable<Material>& materialParameters() {
    static const MaterialTable parameters = [] {
        MaterialTable table = plainMaterialParameters();
        table.addList("overlays", at(&Material::overlays), overlayParameters(), "overlay", maxOverlays);
        return table;
    }();
    return parameters;
}

} // namespace lb
