#include "base/text.h"
#include "import/assimp_scene.h"
#include "import/fbx_materials.h"

#include <QFileInfo>

namespace lb {
namespace {

std::string_view fbxPictureName(const FbxObject& texture) {
    for (const std::string_view name :
         {(*texture.record)["RelativeFilename"].value().bytes, (*texture.record)["FileName"].value().bytes})
        if (!name.empty())
            return name;
    return texture.text("3dsMax|params|Filename");
}

/// The textures with a picture at or behind `node`, which may be a stack of layers or a node such as Normal Bump.
std::vector<const FbxObject*> fbxPicturesBehind(const FbxObject& node) {
    constexpr size_t mostNodes = 64;
    std::vector<const FbxObject*> nodes{&node};
    std::vector<const FbxObject*> pictures;
    for (size_t next = 0; next < std::min(nodes.size(), mostNodes); ++next) {
        const FbxObject& each = *nodes[next];
        if (each.kind() == "Texture" && !fbxPictureName(each).empty())
            pictures.push_back(&each);
        else if (each.kind() == "Texture" || each.kind() == "LayeredTexture")
            for (const FbxObject::Input& input : each.inputs)
                nodes.push_back(input.object);
    }
    return pictures;
}

std::optional<Source> embeddedFbxPicture(const aiScene& scene, const FbxObject& texture) {
    const std::string name(fbxPictureName(texture));
    for (unsigned index = 0; index < scene.mNumTextures; ++index) // assimp's own search ignores the folders.
        if (name == scene.mTextures[index]->mFilename.C_Str())
            return embeddedPicture(index);
    const auto [picture, index] = scene.GetEmbeddedTextureAndIndex(name.c_str());
    return picture ? std::optional(embeddedPicture(size_t(index))) : std::nullopt;
}

void placeFbxMap(const FbxMaterial& material, const FbxObject& texture, const MapEdits& map) {
    const auto pair = [&](const char* property, const char* olderRecord, double usual) {
        const FbxRecord& older = (*texture.record)[olderRecord];
        if (!texture.sets(property) && older.values.size() == 2)
            return Vec2(older.value(0).number(), older.value(1).number());
        return Vec2(texture.vector(property).value_or(Vec3(usual)));
    };
    TextureMap place{.tiling = pair("Scaling", "ModelUVScaling", 1),
                     .offset = pair("Translation", "ModelUVTranslation", 0),
                     .rotation = texture.vector("Rotation").value_or(Vec3(0)).z};
    if (material.isPrincipled && (place.tiling != Vec2(1) || place.rotation != 0) &&
        material.job.assumes("blender-mapping", "Textures are tiled and turned as Blender reads them back.")) {
        place.tiling = {place.tiling.x == 0 ? 1 : 1 / place.tiling.x, place.tiling.y == 0 ? 1 : 1 / place.tiling.y};
        place.rotation = -glm::degrees(place.rotation);
    } else { // The others turn about the middle of the picture.
        place.offset += Vec2(0.5) - Vec2(TextureMap{.rotation = place.rotation}.textureFromUv() * Vec3(0.5, 0.5, 1));
    }
    if (material.object.sets("Maya|uv_scale")) { // Stingray places all its maps together.
        place.tiling = Vec2(*material.object.vector("Maya|uv_scale"));
        place.offset = Vec2(material.object.vector("Maya|uv_offset").value_or(Vec3(0)));
    }
    map.set("tiling", place.tiling);
    map.set("offset", place.offset);
    map.set("rotation", place.rotation);
    map.set("wrapU", QString(texture.number("WrapModeU") == 1.0 ? "clamp" : "repeat"));
    map.set("wrapV", QString(texture.number("WrapModeV") == 1.0 ? "clamp" : "repeat"));
}

bool usesSecondUvSet(const FbxObject& texture, const FbxObject& geometry) {
    const std::string_view name = texture.text("UVSet");
    for (const FbxRecord& layer : geometry.record->children)
        if (layer.name == "LayerElementUV" && !name.empty() && layer["Name"].value().bytes == name)
            return layer.value().integer() == 1;
    return false;
}

} // namespace

bool readFbxMap(const FbxMaterial& material, std::string_view property, const MapEdits& map) {
    for (const FbxObject::Input& input : material.object.inputs) {
        if (input.property != property || property.empty())
            continue;
        for (const FbxObject* texture : fbxPicturesBehind(*input.object)) {
            const auto embedded = embeddedFbxPicture(material.scene, *texture);
            const Source source =
                embedded ? *embedded
                         : material.job.textureSource(fbxPictureName(*texture), material.job.finder.meshFolder());
            map.material[map.key] = source;
            map.set("uvSet", usesSecondUvSet(*texture, material.geometry) ? 1.0 : 0.0);
            placeFbxMap(material, *texture, map);
            return source.file.isEmpty() || QFileInfo::exists(source.file);
        }
    }
    return false;
}

void noteOtherFbxMaps(const FbxMaterial& material, const MaterialEdits& values) {
    const auto shown =
        std::ranges::count_if(values, [](const auto& entry) { return std::holds_alternative<Source>(entry.second); });
    std::vector<std::string_view> names;
    for (const FbxObject::Input& input : material.object.inputs)
        for (const FbxObject* texture : fbxPicturesBehind(*input.object))
            if (std::ranges::count(names, fbxPictureName(*texture)) == 0)
                names.push_back(fbxPictureName(*texture));
    if (std::ssize(names) <= shown)
        return;
    material.job.noteNotImported("further maps");
    for (const std::string_view name : names)
        material.job.noteNamedFile(name, material.job.finder.meshFolder());
}

} // namespace lb
