
#include "import/gltf_data.h"
#include "scene/material_inputs.h"

namespace lb {
namespace {

using GltfJson = nlohmann::json;

GltfJson objectAt(const GltfJson& parent, const char* key) {
    return parent.value(key, GltfJson::object());
}

GltfJson extensionOf(const GltfJson& parent, const char* name) {
    return objectAt(objectAt(parent, "extensions"), name);
}

glm::dvec4 numbersAt(const GltfJson& parent, const char* key, double fallback) {
    return gltfNumbers(parent, key, glm::dvec4(fallback));
}

QString gltfWrapName(int mode) {
    constexpr int clampToEdge = 33071;
    constexpr int mirroredRepeat = 33648;
    return mode == clampToEdge ? "clamp" : mode == mirroredRepeat ? "mirror" : "repeat";
}

class GltfMaterialReader {
public:
    GltfMaterialReader(ImportJob& job, GltfData& data) : m_job(job), m_data(data) {}

    QStringList unreadPictures;

    MeshMaterial read(const GltfJson& json) {
        MaterialEdits values{{"reflection", QString("pbr")},
                             {"doubleSided", json.value("doubleSided", false)},
                             {"alphaMode", QString::fromStdString(json.value("alphaMode", "OPAQUE")).toLower()},
                             {"alphaCutoff", json.value("alphaCutoff", 0.5)}};
        const GltfJson glossy = extensionOf(json, "KHR_materials_pbrSpecularGlossiness");
        const bool isGlossy = gltfExtension(json, "KHR_materials_pbrSpecularGlossiness") != nullptr;
        const GltfJson inUse = isGlossy ? withoutMetallicRoughness(json) : json;
        for (const MaterialInput& input : materialInputs())
            readInput(inUse, input, values);
        values["emissive"] = Color(numbersAt(json, "emissiveFactor", 0)) *
                             extensionOf(json, "KHR_materials_emissive_strength").value("emissiveStrength", 1.0);

        const GltfJson base = isGlossy ? glossy : objectAt(json, "pbrMetallicRoughness");
        const glm::dvec4 color = numbersAt(base, isGlossy ? "diffuseFactor" : "baseColorFactor", 1);
        values["diffuse"] = Color(color);
        values["opacity"] = color.a;
        if (isGlossy)
            readSpecularGlossiness(glossy, values);
        if (gltfExtension(json, "KHR_materials_unlit"))
            values["unlit"] = true;
        if (const GltfJson extras = objectAt(json, "extras"); extras.is_object() && extras.contains("lightbench"))
            applyOwnValues(values, QByteArray::fromStdString(extras["lightbench"].dump()));
        return {QString::fromStdString(json.value("name", "")), values};
    }

private:
    const GltfJson& item(const char* list, size_t index) const { return m_data.item(list, index); }

    static GltfJson withoutMetallicRoughness(GltfJson material) {
        material.erase("pbrMetallicRoughness");
        return material;
    }

    /// An IOR of 0 reflects all, which leaves the tint as F0.
    void readSpecularGlossiness(const GltfJson& glossy, MaterialEdits& values) {
        const double gloss = glossy.value("glossinessFactor", 1.0);
        values["metallic"] = 0.0;
        values["ior"] = 0.0;
        values["specular"] = values["specularTint"] = Color(numbersAt(glossy, "specularFactor", 1));
        values["roughness"] = 1 - gloss;
        readMap(glossy, "diffuseTexture", {values, "diffuseMap"});
        readMap(glossy, "specularGlossinessTexture", {values, "specularTintMap"});
        const MapEdits roughness{values, "roughnessMap"};
        readMap(glossy, "specularGlossinessTexture", roughness, "a");
        if (values.contains(roughness.key)) { // mix(1, 1 − texel, gloss) is 1 − gloss·texel.
            values["roughness"] = 1.0;
            roughness.set("invert", true);
            roughness.set("strength", gloss);
        }
    }

    void readInput(const GltfJson& json, const MaterialInput& input, MaterialEdits& values) {
        const GltfJson::json_pointer factor(input.gltf.toStdString());
        if (!factor.empty() && json.contains(factor))
            values[input.key] = input.isColor()
                                    ? Value(Color(numbersAt(json[factor.parent_pointer()], factor.back().c_str(), 0)))
                                    : Value(json[factor].get<double>() / input.gltfScale);
        else if (isSet(input.gltfDefault))
            values[input.key] = input.gltfDefault;

        if (!input.map || input.key == "opacity") // That is the colour texture's alpha, which counts already.
            return;
        if (const GltfJson::json_pointer texture(input.map->gltf.toStdString());
            !texture.empty() && json.contains(texture))
            readMap(json[texture.parent_pointer()], texture.back().c_str(), {values, input.map->key},
                    QString("rgba"[int(input.map->gltfChannel)]));
    }

    void readMap(const GltfJson& parent, const char* key, const MapEdits& map, const QString& channel = "r") {
        if (!parent.contains(key))
            return;
        const GltfJson& use = parent[key];
        const GltfJson& texture = item("textures", use.at("index"));
        const int image = texture.value("source", extensionOf(texture, "EXT_texture_webp").value("source", -1));
        if (image < 0) {
            for (const GltfJson& other : objectAt(texture, "extensions"))
                if (other.contains("source"))
                    unreadPictures << pictureName(gltfSize(other, "source"));
            return;
        }
        map.material[map.key] = sourceOf(size_t(image));
        map.set("channel", channel);
        map.set("strength", use.value("scale", use.value("strength", 1.0)));

        constexpr int nearest = 9728;
        const GltfJson sampler =
            texture.contains("sampler") ? item("samplers", texture["sampler"]) : GltfJson::object();
        map.set("wrapU", gltfWrapName(sampler.value("wrapS", 0)));
        map.set("wrapV", gltfWrapName(sampler.value("wrapT", 0)));
        map.set("filter", QString(sampler.value("magFilter", 0) == nearest ? "nearest" : "smooth"));

        // glTF's V points down, which moves the corner that scaling and turning keep in place.
        const GltfJson transform = extensionOf(use, "KHR_texture_transform");
        const Vec2 scale(numbersAt(transform, "scale", 1));
        const Vec2 offset(numbersAt(transform, "offset", 0));
        const double angle = transform.value("rotation", 0.0);
        map.set("uvSet", double(transform.value("texCoord", use.value("texCoord", 0))));
        map.set("tiling", scale);
        map.set("rotation", glm::degrees(angle));
        map.set("offset", Vec2(offset.x + std::sin(angle) * scale.y, 1 - std::cos(angle) * scale.y - offset.y));
    }

    QString pictureName(size_t index) const {
        const GltfJson& image = item("images", index);
        const std::string uri = image.value("uri", "");
        const bool isFile = !uri.empty() && !uri.starts_with("data:");
        return cleanReference(isFile ? uri : image.value("name", "picture " + std::to_string(index))).left(80);
    }

    Source sourceOf(size_t index) {
        const auto [known, isNew] = m_sources.try_emplace(index);
        if (!isNew)
            return known->second;
        const GltfJson& image = item("images", index);
        const std::string name = image.contains("name") && image["name"].is_string() ? image.value("name", "") : "";
        if (image.contains("bufferView"))
            return known->second = m_job.embed(m_data.view(gltfSize(image, "bufferView")).toByteArray(), name);
        const std::string uri = image.at("uri");
        const auto data = dataOfUri(uri);
        return known->second = data ? m_job.embed(*data, name) : m_job.textureSource(uri, m_job.finder.meshFolder());
    }

    ImportJob& m_job;
    GltfData& m_data;
    std::map<size_t, Source> m_sources;
};

} // namespace

std::vector<MeshMaterial> readGltfMaterials(ImportJob& job, const nlohmann::json& json, GltfData& data) {
    GltfMaterialReader reader(job, data);
    std::vector<MeshMaterial> materials;
    for (const GltfJson& material : gltfList(json, "materials"))
        materials.push_back(reader.read(material));
    materials.push_back(reader.read(nlohmann::json::object()));
    materials.back().name = "Default";
    if (QStringList& names = reader.unreadPictures; !names.isEmpty()) {
        names.removeDuplicates();
        job.warn("is shown without these pictures, which are KTX2 or of another kind that Lightbench cannot read: " +
                 names.join(", ") + ". Export it with PNG, JPEG or WebP pictures");
        job.noteNotImported("KTX2 pictures");
    }
    return materials;
}

} // namespace lb
