#include "scene/parameters.h"
#include "scene/reflection_models.h"

namespace lb {
namespace {

using MaterialTable = ParameterTable<Material>;

Field<Material>::Condition reflectionUses(const QString& key) {
    return [key](const Material& material, const Scene& scene) {
        return reflectionModel(scene.reflectionOf(material)).uses.contains(key);
    };
}

void addReflectanceParameters(MaterialTable& table) {
    std::vector<Choice> models;
    for (const ReflectionModel& model : reflectionModels())
        models.push_back({model.key, model.label, model.help});

    table.group("Surface");
    table
        .add(Kind::Choice, "reflection", at(&Material::reflection), "Model",
             "The material's own reflection model, used unless the scene names one for all.", models)
        .when([](const Material&, const Scene& scene) { return scene.shading.reflection == "material"; });
    table.add(Kind::Color, "diffuse", at(&Material::diffuse), "Diffuse Kd",
              "The share of light that is scattered in all directions: the surface's colour.");
    table
        .add(Kind::Color, "ambient", at(&Material::ambient), "Ambient Ka",
             "The share of ambient light that is reflected. It follows Kd until it is set.")
        .following("diffuse");
    table.add(Kind::Color, "specular", at(&Material::specular), "Specular Ks", "The colour of the highlight.")
        .when(reflectionUses("specular"));
    table
        .add(Kind::Number, "shininess", at(&Material::shininess), "Shininess n",
             "The highlight's exponent: higher is smaller and sharper.")
        .within(0, 1e6)
        .usually(1, 1000)
        .onLogScale()
        .when(reflectionUses("shininess"));
    table
        .add(Kind::Number, "roughness", at(&Material::roughness), "Roughness",
             "0 is polished, 1 is dull. If only this or the shininess is given, the other follows it.")
        .within(0, 1)
        .when(reflectionUses("roughness"));
    table
        .add(Kind::Number, "metallic", at(&Material::metallic), "Metallic",
             "0 is paint, plastic or stone; 1 is bare metal.")
        .within(0, 1)
        .when(reflectionUses("metallic"));
    table.add(Kind::Color, "emissive", at(&Material::emissive), "Emissive Ke",
              "The surface's own glow. It lights nothing else.");
}

void addCoverageParameters(MaterialTable& table) {
    table.group("Coverage");
    table.add(Kind::Number, "opacity", at(&Material::opacity), "Opacity", "1 is solid, 0 is invisible.")
        .within(0, 1)
        .when([](const Material& material, const Scene&) { return material.alphaMode != AlphaMode::Opaque; });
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
}

void addMapParameters(MaterialTable& table, const SlotInfo& info) {
    const Slot slot = info.slot;
    const bool isRelief = slot == Slot::Normal || slot == Slot::Bump;
    const QString key = info.key;
    const auto map = [slot](auto member) {
        return [=](auto& material) -> auto& { return material.maps[size_t(slot)].*member; };
    };
    const auto filled = [slot](const Material& material, const Scene&) { return material.has(slot); };
    const std::vector<Choice> wraps{{"repeat", "Repeat"}, {"clamp", "Clamp"}, {"mirror", "Mirror"}};

    table.group(key);
    const std::vector<Choice> patterns{
        {"checker", "Checker"}, {"uv-grid", "UV grid"}, {"noise", "Noise"}, {"bricks", "Bricks"}};
    const std::vector<Choice> reliefs{{"noise-normals", "Noise"}, {"brick-normals", "Bricks"}};
    auto& source = table.add(Kind::Source, key, map(&TextureMap::source), info.label, info.help,
                             info.content == SlotContent::Normals ? reliefs : patterns);
    if (slot == Slot::Specular || slot == Slot::Roughness || slot == Slot::Metallic)
        source.when(reflectionUses(key.chopped(3)));
    table
        .add(Kind::Number, key + ".strength", map(&TextureMap::strength), "Strength",
             "How much the map counts: 0 is as if there were none. Normal and bump maps take up to 100.")
        .within(0, isRelief ? 100 : 1)
        .usually(0, isRelief ? 4 : 1)
        .when(filled);
    if (info.content == SlotContent::Normals)
        table
            .add(Kind::Choice, key + ".green", map(&TextureMap::green), "Green",
                 "Where green points in a normal map: up for OpenGL and glTF, down for DirectX.",
                 {{"up", "Up"}, {"down", "Down"}})
            .when(filled);
    if (info.content == SlotContent::OneChannel)
        table
            .add(Kind::Choice, key + ".channel", map(&TextureMap::channel), "Channel",
                 "The channel that a map of one number is read from.", {{"r", "R"}, {"g", "G"}, {"b", "B"}, {"a", "A"}})
            .when(filled);
    table.add(Kind::Pair, key + ".tiling", map(&TextureMap::tiling), "Tiling", "How often the picture repeats.")
        .within(-1e6, 1e6)
        .usually(0.1, 10)
        .components({"U", "V"})
        .when(filled);
    table.add(Kind::Pair, key + ".offset", map(&TextureMap::offset), "Offset", "Shifts the coordinates, last.")
        .within(-1e6, 1e6)
        .usually(-1, 1)
        .components({"U", "V"})
        .when(filled);
    table
        .add(Kind::Number, key + ".rotation", map(&TextureMap::rotation), "Rotation",
             "Turns the coordinates anticlockwise, after tiling.")
        .usually(-180, 180)
        .in("°")
        .when(filled);
    table
        .add(Kind::Choice, key + ".wrapU", map(&TextureMap::wrapU), "Wrap U",
             "What lies left and right of the picture.", wraps)
        .when(filled);
    table
        .add(Kind::Choice, key + ".wrapV", map(&TextureMap::wrapV), "Wrap V", "What lies above and below the picture.",
             wraps)
        .when(filled);
    table
        .add(Kind::Choice, key + ".filter", map(&TextureMap::filter), "Filter", "How magnified texels look.",
             {{"smooth", "Smooth"}, {"nearest", "Nearest"}})
        .when(filled);
    table
        .add(Kind::Integer, key + ".uvSet", map(&TextureMap::uvSet), "UV set",
             "Which of the mesh's first two sets of texture coordinates to use.")
        .within(0, 1)
        .when(filled);
}

} // namespace

const ParameterTable<Material>& materialParameters() {
    static const MaterialTable parameters = [] {
        MaterialTable table;
        addReflectanceParameters(table);
        for (const SlotInfo& slot : textureSlots())
            addMapParameters(table, slot);
        addCoverageParameters(table);
        return table;
    }();
    return parameters;
}

} // namespace lb
