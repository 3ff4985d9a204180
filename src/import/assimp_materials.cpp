#include "base/files.h"
#include "base/text.h"
#include "import/assimp_scene.h"

#include <QBuffer>
#include <QImage>

namespace lb {
namespace {

struct AssimpSlot {
    aiTextureType type;
    const char* key;
};

// Where two types fill one slot, the later one wins.
constexpr std::array<AssimpSlot, 13> assimpSlots{{{aiTextureType_DIFFUSE, "diffuseMap"},
                                                  {aiTextureType_BASE_COLOR, "diffuseMap"},
                                                  {aiTextureType_SPECULAR, "specularMap"},
                                                  {aiTextureType_EMISSIVE, "emissiveMap"},
                                                  {aiTextureType_EMISSION_COLOR, "emissiveMap"},
                                                  {aiTextureType_OPACITY, "opacityMap"},
                                                  {aiTextureType_HEIGHT, "bumpMap"},
                                                  {aiTextureType_NORMALS, "normalMap"},
                                                  {aiTextureType_NORMAL_CAMERA, "bumpMap"},
                                                  {aiTextureType_DIFFUSE_ROUGHNESS, "roughnessMap"},
                                                  {aiTextureType_METALNESS, "metallicMap"},
                                                  {aiTextureType_LIGHTMAP, "occlusionMap"},
                                                  {aiTextureType_AMBIENT_OCCLUSION, "occlusionMap"}}};

QByteArray pictureFileOf(const aiTexture& texture) {
    if (texture.mHeight == 0) // Then it is a file as it was embedded, and the width is its length.
        return {reinterpret_cast<const char*>(texture.pcData), qsizetype(texture.mWidth)};
    QBuffer png;
    QImage(reinterpret_cast<const uchar*>(texture.pcData), int(texture.mWidth), int(texture.mHeight),
           QImage::Format_ARGB32)
        .save(&png, "png");
    return png.data();
}

QString wrapNameOf(aiTextureMapMode mode) {
    if (mode == aiTextureMapMode_Mirror)
        return "mirror";
    return mode == aiTextureMapMode_Clamp || mode == aiTextureMapMode_Decal ? "clamp" : "repeat";
}

void readAssimpMap(ImportJob& job, const aiScene& scene, const aiMaterial& material, aiTextureType type,
                   const MapEdits& map) {
    aiString path;
    unsigned uvSet = 0;
    std::array<aiTextureMapMode, 3> wraps{};
    if (material.GetTexture(type, 0, &path, nullptr, &uvSet, nullptr, nullptr, wraps.data()) != AI_SUCCESS ||
        path.length == 0)
        return;
    const auto [embedded, index] = scene.GetEmbeddedTextureAndIndex(path.C_Str());
    map.material[map.key] =
        embedded ? embeddedPicture(size_t(index)) : job.textureSource(path.C_Str(), job.finder.meshFolder());
    map.set("uvSet", uvSet == 1 ? 1.0 : 0.0);
    map.set("wrapU", wrapNameOf(wraps[0]));
    map.set("wrapV", wrapNameOf(wraps[1]));
    if (aiUVTransform transform; material.Get(AI_MATKEY_UVTRANSFORM(type, 0), transform) == AI_SUCCESS) {
        // assimp turns about the middle of the picture; we turn about its corner.
        const TextureMap turn{.rotation = glm::degrees(transform.mRotation)};
        const Vec2 pivotShift = Vec2(0.5) - Vec2(turn.textureFromUv() * Vec3(0.5, 0.5, 1));
        map.set("tiling", Vec2(transform.mScaling.x, transform.mScaling.y));
        map.set("rotation", turn.rotation);
        map.set("offset", Vec2(transform.mTranslation.x, transform.mTranslation.y) + pivotShift);
    }
}

void noteOtherMaps(ImportJob& job, const aiMaterial& material) {
    for (int number = aiTextureType_DIFFUSE; number <= AI_TEXTURE_TYPE_MAX; ++number) {
        const auto type = aiTextureType(number);
        const bool hasSlot = std::ranges::count(assimpSlots, type, &AssimpSlot::type) > 0;
        aiString path;
        for (unsigned layer = hasSlot ? 1 : 0; material.GetTexture(type, layer, &path) == AI_SUCCESS; ++layer) {
            job.noteNamedFile(path.C_Str(), job.finder.meshFolder());
            job.noteNotImported("further maps");
        }
    }
}

MaterialEdits valuesOf(const aiMaterial& material) {
    MaterialEdits values;
    const auto readColor = [&](const char* key, auto... assimpKey) {
        if (aiColor3D color; material.Get(assimpKey..., color) == AI_SUCCESS)
            values[key] = colorOf(color);
    };
    const auto readNumber = [&](const char* key, auto... assimpKey) {
        if (float number = 0; material.Get(assimpKey..., number) == AI_SUCCESS)
            values[key] = double(number);
    };
    readColor("diffuse", AI_MATKEY_COLOR_DIFFUSE);
    readColor("diffuse", AI_MATKEY_BASE_COLOR);
    readColor("ambient", AI_MATKEY_COLOR_AMBIENT);
    readColor("specular", AI_MATKEY_COLOR_SPECULAR);
    readColor("emissive", AI_MATKEY_COLOR_EMISSIVE);
    readNumber("opacity", AI_MATKEY_OPACITY);
    readNumber("metallic", AI_MATKEY_METALLIC_FACTOR);
    // assimp invents a roughness for classic FBX materials, and a black Ka for formats that have none.
    if (values.contains("metallic"))
        readNumber("roughness", AI_MATKEY_ROUGHNESS_FACTOR);
    else
        readNumber("shininess", AI_MATKEY_SHININESS);
    if (values.contains("ambient") && values["ambient"] == Value(Color(0)))
        values.erase("ambient");
    if (float strength = 1;
        values.contains("specular") && material.Get(AI_MATKEY_SHININESS_STRENGTH, strength) == AI_SUCCESS)
        std::get<Color>(values["specular"]) *= double(strength);
    if (values.contains("shininess") && values["shininess"] == Value(0.0)) { // assimp's way to say "no highlight".
        values.erase("shininess");
        values["specular"] = Color(0);
    }
    return values;
}

} // namespace

void embedAssimpPictures(ImportJob& job, const aiScene& scene) {
    for (const aiTexture* texture : std::span(scene.mTextures, scene.mNumTextures))
        job.embed(pictureFileOf(*texture), texture->mFilename.C_Str());
}

MeshMaterial assimpMaterial(ImportJob& job, const aiScene& scene, const aiMaterial& material) {
    const QString name = textOf(material.GetName());
    const bool isInvented = name == AI_DEFAULT_MATERIAL_NAME || suffixOf(job.path) == "off";
    MeshMaterial own = isInvented ? MeshMaterial() : MeshMaterial{name, valuesOf(material)};
    for (const AssimpSlot& slot : assimpSlots)
        readAssimpMap(job, scene, material, slot.type, {own.values, slot.key});
    noteOtherMaps(job, material);
    return own;
}

void addAssimpMaterials(ImportJob& job, const aiScene& scene) {
    embedAssimpPictures(job, scene);
    for (const aiMaterial* material : std::span(scene.mMaterials, scene.mNumMaterials))
        job.model.materials.push_back(assimpMaterial(job, scene, *material));
}

} // namespace lb
