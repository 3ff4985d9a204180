#include "import/gltf_document.h"
#include "output/baked_map.h"
#include "output/light_map_export.h"
#include "output/model_export.h"
#include "scene/color.h"
#include "scene/material_inputs.h"
#include "scene/reflection_models.h"
#include "storage/value_json.h"

namespace lb {
namespace {

size_t append(Json& list, const Json& item) {
    list.push_back(item);
    return list.size() - 1;
}

class GlbWriter {
public:
    GlbWriter(const Stage& stage, const QString& path, const LightMapPictures* lightMap, const Progress& progress)
        : m_stage(stage), m_mesh(*stage.model().mesh), m_progress(progress),
          m_lightUvSet(lightMap ? std::optional(lightUvSetOf(stage)) : std::nullopt) {
        m_json["asset"] = {{"version", "2.0"}, {"generator", "Lightbench"}};
        for (size_t index = 0; index < stage.materials.size(); ++index)
            append(m_json["materials"],
                   materialJson(stage.model().asset->materials[index].name, exportedMaterial(stage, index)));
        if (lightMap)
            addLightMap(*lightMap, path);
        addNodes();
        for (const QString& variant : stage.model().asset->variants)
            put(m_json, "/extensions/KHR_materials_variants/variants/-", {{"name", variant}});
        m_json["buffers"] = {{{"byteLength", m_binary.size()}}};
        for (const QString& extension : m_extensions)
            m_json["extensionsUsed"].push_back(extension);
        made.files.push_back({path, GltfDocument{m_json, m_binary}.packed()});
    }

    ModelFiles made;

private:
    size_t addView(const void* data, size_t size) {
        m_binary.append((4 - m_binary.size() % 4) % 4, '\0');
        const size_t view =
            append(m_json["bufferViews"], {{"buffer", 0}, {"byteOffset", m_binary.size()}, {"byteLength", size}});
        m_binary.append(static_cast<const char*>(data), qsizetype(size));
        return view;
    }

    template <class Item>
    size_t addAccessor(const std::vector<Item>& items) {
        constexpr int unsignedInt = 5125;
        constexpr int floatingPoint = 5126;
        constexpr int vertexBuffer = 34962;
        constexpr int indexBuffer = 34963;
        constexpr bool isIndex = std::is_integral_v<Item>;
        const size_t view = addView(items.data(), items.size() * sizeof(Item));
        m_json["bufferViews"][view]["target"] = isIndex ? indexBuffer : vertexBuffer;
        return append(m_json["accessors"], {{"bufferView", view},
                                            {"componentType", isIndex ? unsignedInt : floatingPoint},
                                            {"count", items.size()},
                                            {"type", isIndex ? "SCALAR" : "VEC" + std::to_string(sizeof(Item) / 4)}});
    }

    Json primitiveJson(const Part& part, Vec3 offset, double nodeScale) {
        std::vector<uint32_t> indices(m_mesh.indices.begin() + part.first,
                                      m_mesh.indices.begin() + part.first + part.count);
        std::vector<uint32_t> used = indices;
        std::ranges::sort(used);
        used.erase(std::unique(used.begin(), used.end()), used.end());
        for (uint32_t& index : indices)
            index = uint32_t(std::ranges::lower_bound(used, index) - used.begin());

        Json attributes;
        const auto add = [&](const char* name, const auto& values, auto convert) {
            std::remove_cvref_t<decltype(values)> own;
            for (const uint32_t vertex : used)
                own.push_back(convert(values[vertex]));
            attributes[name] = addAccessor(own);
        };
        const auto place = [&](glm::vec3 position) {
            return glm::vec3((Vec3(position) * m_mesh.unit + offset) / nodeScale);
        };
        add("POSITION", m_mesh.positions, place);
        m_json["accessors"].back().update(
            {{"min", jsonFromVector(place(part.low))}, {"max", jsonFromVector(place(part.high))}});
        if (std::ranges::none_of(used, [&](uint32_t vertex) { return m_mesh.normals[vertex] == glm::vec3(0); }))
            add("NORMAL", m_mesh.normals, std::identity());
        if (attributes.contains("NORMAL") && !m_mesh.tangents.empty() &&
            std::ranges::none_of(used, [&](uint32_t vertex) {
                return m_mesh.tangents[vertex].w == 0 || unitOrZero(m_mesh.tangents[vertex]) == glm::vec3(0);
            }))
            add("TANGENT", m_mesh.tangents,
                [](glm::vec4 tangent) { return glm::vec4(unitOrZero(tangent), glm::sign(tangent.w)); });

        // glTF demands UVs of every mesh with a picture. Those that are all 0 read back as none.
        const bool isMapped = m_stage.materials[part.material].hasMaps() ||
                              std::ranges::any_of(part.variants, [&](VariantMaterial other) {
                                  return m_stage.materials[other.material].hasMaps();
                              });
        const size_t ownSets = !part.hasUvs && !isMapped ? 0 : m_mesh.uvs[1].empty() ? 1 : 2;
        // The sets must have no gap, so the light map's also stands for those that a part lacks.
        for (size_t set = 0; set < (m_lightUvSet ? *m_lightUvSet + 1 : ownSets); ++set) {
            const char* name = std::array{"TEXCOORD_0", "TEXCOORD_1", "TEXCOORD_2"}[set];
            const auto& uvs = set == m_lightUvSet || set >= ownSets ? m_mesh.lightUvs : m_mesh.uvs[set];
            if (uvs.empty())
                attributes[name] = addAccessor(std::vector(used.size(), glm::vec2(0, 1)));
            else
                add(name, uvs, [](glm::vec2 uv) { return glm::vec2(uv.x, 1 - uv.y); });
        }
        if (!m_mesh.colors.empty() && m_stage.materials[part.material].vertexColors)
            add("COLOR_0", m_mesh.colors, [&](glm::vec4 color) {
                return glm::clamp(m_mesh.colorsAreSrgb ? glm::vec4(linearFromSrgb(Color(color)), color.a) : color, 0.0F,
                                  1.0F);
            });
        Json primitive{{"attributes", attributes},
                       {"indices", addAccessor(indices)},
                       {"material", part.material},
                       {"mode", std::array{0, 1, 4}[size_t(part.primitive) - 1]}};
        for (const VariantMaterial& other : part.variants)
            put(primitive, "/extensions/KHR_materials_variants/mappings/-",
                {{"material", other.material}, {"variants", Json::array({other.variant})}});
        return primitive;
    }

    /// A thickness grows with the scale of its node. Parts without one go along with the others of their name.
    float nodeScaleOf(const Part& part, const std::map<QString, float>& scaleOfName) const {
        const auto isThick = [&](uint32_t material) { return m_stage.materials[material].number("thickness") > 0; };
        const bool hasOwn =
            isThick(part.material) || std::ranges::any_of(part.variants, isThick, &VariantMaterial::material);
        return hasOwn || !scaleOfName.contains(part.name) ? part.scale : scaleOfName.at(part.name);
    }

    void addNodes() {
        // Survey coordinates do not fit into 32-bit positions, but a node's translation is text.
        const Vec3 translation = glm::length(m_mesh.origin) > 100 * m_mesh.unit ? m_mesh.origin : Vec3(0);
        std::map<QString, float> scaleOfName;
        for (const Part& part : m_mesh.parts)
            if (part.scale != 1)
                scaleOfName.try_emplace(part.name, part.scale);
        std::map<std::pair<QString, float>, size_t> meshOfNode;
        Json nodes;
        for (const Part& part : m_mesh.parts) {
            if (m_progress.cancelled)
                return;
            const float scale = nodeScaleOf(part, scaleOfName);
            const auto [mesh, isNew] = meshOfNode.try_emplace({part.name, scale}, meshOfNode.size());
            if (isNew) {
                append(m_json["meshes"], {{"name", part.name}});
                nodes.push_back(append(
                    m_json["nodes"],
                    {{"name", part.name}, {"mesh", mesh->second}, {"translation", jsonFromVector(translation)}}));
                if (scale != 1)
                    m_json["nodes"].back()["scale"] = {scale, scale, scale};
            }
            const Json primitive = primitiveJson(part, m_mesh.origin - translation, scale);
            m_json["meshes"][mesh->second]["primitives"].push_back(primitive);
        }
        m_json["scenes"] = {{{"nodes", nodes}}};
        m_json["scene"] = 0;
    }

    Json useExtension(const QString& name, const Json& content) {
        if (!m_extensions.contains(name))
            m_extensions << name;
        return {{name.toStdString(), content}};
    }

    void put(Json& owner, const QString& pointer, const Json& value) {
        owner[Json::json_pointer(pointer.toStdString())] = value;
        if (const QString extension = gltfExtensionIn(pointer); !extension.isEmpty())
            useExtension(extension, {});
    }

    size_t addImage(const QByteArray& bytes, const QString& suffix) {
        const auto [image, isNew] = m_images.try_emplace(bytes, m_images.size());
        if (isNew)
            append(m_json["images"], {{"bufferView", addView(bytes.constData(), size_t(bytes.size()))},
                                      {"mimeType", suffix == "png" ? "image/png" : "image/jpeg"}});
        return image->second;
    }

    void addLightMap(const LightMapPictures& pictures, const QString& path) {
        constexpr int clamped = 33071;
        constexpr int linear = 9729; // Mipmaps would mix the charts.
        const size_t sampler = append(
            m_json["samplers"], {{"wrapS", clamped}, {"wrapT", clamped}, {"magFilter", linear}, {"minFilter", linear}});
        const auto use = [&](const QByteArray& png) {
            const size_t image = addImage(png, "png");
            return Json{{"index", append(m_json["textures"], {{"source", image}, {"sampler", sampler}})},
                        {"texCoord", m_lightUvSet.value_or(0)}};
        };
        const Json occlusion = use(pictures.occlusionPng);
        Json light = use(pictures.lightPng);
        light["intensity"] = pictures.intensity;
        for (Json& material : m_json["materials"]) {
            if (!material.contains("occlusionTexture"))
                material["occlusionTexture"] = occlusion;
            material["extras"]["lightMap"] = light;
        }
        made.files.push_back({path.chopped(suffixOf(path).size()) + "lightmap.exr", pictures.lightExr});
    }

    void putTexture(Json& material, const MapSlot& slot, const std::optional<BakedMap>& baked) {
        if (!baked)
            return;
        const size_t image = addImage(baked->bytes, baked->suffix);
        const TextureMap& map = baked->placement;
        constexpr std::array wraps{10497, 33071, 33648};
        constexpr std::array filters{9729, 9728};
        const size_t sampler = append(m_json["samplers"], {{"wrapS", wraps[size_t(map.wrapU)]},
                                                           {"wrapT", wraps[size_t(map.wrapV)]},
                                                           {"magFilter", filters[size_t(map.filter)]}});
        Json use{{"index", append(m_json["textures"], {{"source", image}, {"sampler", sampler}})},
                 {"texCoord", m_mesh.uvs[1].empty() ? 0 : map.uvSet}};
        if (slot.isRelief())
            use["scale"] = map.strength;
        if (const double angle = glm::radians(map.rotation); map.textureFromUv() != glm::dmat3(1))
            use["extensions"] = useExtension(
                "KHR_texture_transform",
                {{"scale", {map.tiling.x, map.tiling.y}},
                 {"rotation", angle},
                 {"offset",
                  {map.offset.x - std::sin(angle) * map.tiling.y, 1 - std::cos(angle) * map.tiling.y - map.offset.y}}});
        put(material, slot.gltf, use);
    }

    void putMaps(Json& json, const QString& name, const Material& material) {
        std::map<QString, QStringList> sharing;
        for (const MapSlot& slot : mapSlots()) {
            if (!material.has(slot.key) || (material.reflection != "pbr" && !gltfExtensionIn(slot.gltf).isEmpty()))
                continue;
            if (slot.gltf.isEmpty()) {
                made.warn(name, "glTF has no " + slot.label.toLower() + " map; it is left out");
                continue;
            }
            QStringList& keys = sharing[slot.gltf] << slot.key;
            if (slot.gltf.startsWith("/extras/"))
                made.warn(name, "glTF has no " + slot.label.toLower() + " map; only Lightbench will read it");
            if (!liesLike(material.map(keys.first()), material.map(slot.key)))
                made.warn(
                    name,
                    QString("in glTF, %1 shares a picture with %2, and takes its tiling").arg(slot.key, keys.first()));
        }
        for (const auto& [pointer, keys] : sharing)
            putTexture(json, mapSlot(keys.first()), m_bakedMaps.of(material, keys, [&, &slots = keys] {
                return bakeForGltf(m_stage, material, slots, m_progress);
            }));
    }

    /// The nearest that glTF allows. An IOR below 1 reflects as its reciprocal does.
    static Value allowedInGltf(const QString& key, const Value& value) {
        if (const auto* color = std::get_if<Color>(&value))
            return key == "specularTint" ? *color : glm::min(*color, 1.0);
        const double number = std::get<double>(value);
        return key == "ior" && number > 0 && number < 1 ? 1 / std::max(number, 1e-3) : number;
    }

    /// Returns the keys that the extensions do not hold as they are.
    QStringList putLayers(Json& json, const QString& name, const Material& material) {
        QStringList ownKeys;
        for (const MaterialInput& input : materialInputs()) {
            if (!input.isLayers || !material.others.contains(input.key))
                continue;
            if (material.reflection != "pbr") {
                ownKeys << input.key;
                continue;
            }
            const Value value = allowedInGltf(input.key, input.of(material));
            put(json, input.gltf,
                input.isColor() ? jsonFromVector(std::get<Color>(value))
                                : Json(std::get<double>(value) * input.gltfScale));
            if (value != input.of(material)) {
                ownKeys << input.key;
                made.warn(name, "glTF has no " + input.key + (input.isColor() ? " above 1" : " below 1") +
                                    "; only Lightbench will read it");
            }
        }
        return ownKeys;
    }

    Json materialJson(const QString& name, const Material& material) {
        const Color base = glm::min(material.diffuse, 1.0);
        const bool isUnlit = material.unlit && material.reflection == "pbr";
        const double glow = isUnlit ? 1 : std::max(1.0, largestChannel(material.emissive));
        const AlphaMode alpha = m_stage.alphaMode(material);
        Json json{{"name", name},
                  {"pbrMetallicRoughness", {{"baseColorFactor", {base.r, base.g, base.b, material.opacity}}}},
                  {"doubleSided", material.doubleSided},
                  {"alphaMode", alpha == AlphaMode::Mask    ? "MASK"
                                : alpha == AlphaMode::Blend ? "BLEND"
                                                            : "OPAQUE"}};
        if (alpha == AlphaMode::Mask)
            json["alphaCutoff"] = material.alphaCutoff;
        if (glow > 1)
            put(json, "/extensions/KHR_materials_emissive_strength/emissiveStrength", glow);

        if (isUnlit)
            put(json, "/extensions/KHR_materials_unlit", Json::object());

        Material standard = material;
        standard.emissive = isUnlit ? Color(0) : material.emissive / glow;
        standard.metallic = reflectionModel(material.reflection).reads("metallic") ? material.metallic : 0;
        for (const MaterialInput& input : materialInputs())
            if (!input.gltf.isEmpty() && !input.isLayers &&
                (gltfExtensionIn(input.gltf).isEmpty() || input.of(standard) != input.of({})))
                put(json, input.gltf, jsonFromValue({}, input.of(standard), {}));
        QStringList layerKeys = putLayers(json, name, material);
        if (material.number("subsurface") > 0) {
            layerKeys << "subsurface"
                      << "subsurfaceRadius";
            made.warn(name, "glTF has no subsurface scattering; only Lightbench will read it");
        }
        putMaps(json, name, material);

        json["extras"]["lightbench"] =
            ownValues(material, QStringList{"reflection", "ambient", "specular", "shininess"} + layerKeys +
                                    (base == material.diffuse ? QStringList() : QStringList{"diffuse"}) +
                                    (material.vertexColorsGlow ? QStringList{"vertexColorsGlow"} : QStringList()));
        warnOfLosses(name, material);
        return json;
    }

    void warnOfLosses(const QString& name, const Material& material) {
        if (material.reflection != "pbr")
            made.warn(name, "glTF has no " + material.reflection +
                                " model, Ks or shininess; other programs will show a PBR plastic like it");
        if (material.ambient && material.ambient != material.diffuse && material.reflection != "pbr")
            made.warn(name, "glTF has no Ka; only Lightbench will read it");
        if (largestChannel(material.diffuse) > 1)
            made.warn(name, "glTF has no colour above 1; only Lightbench will read it");
    }

    const Stage& m_stage;
    const Mesh& m_mesh;
    const Progress& m_progress;
    std::optional<size_t> m_lightUvSet; ///< Where a light map goes along.
    Json m_json;
    QByteArray m_binary;
    QStringList m_extensions;
    std::map<QByteArray, size_t> m_images;
    BakedMaps m_bakedMaps;
};

} // namespace

Result<ModelFiles> glbFiles(const Stage& stage, const QString& path, const Progress& progress) {
    const auto write = [&](const LightMapPictures* lightMap) {
        return std::move(GlbWriter(stage, path, lightMap, progress).made);
    };
    if (!stage.lightMap || stage.model().mesh->lightUvs.empty())
        return write(nullptr);
    return picturesOf(*stage.lightMap, progress).map([&](const LightMapPictures& pictures) {
        return write(&pictures);
    });
}

} // namespace lb
