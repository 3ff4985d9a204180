#include "base/text.h"
#include "import/assimp_scene.h"
#include "import/gltf_document.h"
#include "import/readers.h"
#include "scene/material_inputs.h"

#include <set>

namespace lb {
namespace {

Result<> checkExtensions(ImportJob& job, const nlohmann::json& json) {
    QStringList supported{"KHR_draco_mesh_compression",
                          "KHR_lights_punctual",
                          "KHR_materials_emissive_strength",
                          "KHR_materials_pbrSpecularGlossiness",
                          "KHR_materials_unlit",
                          "KHR_texture_transform",
                          "EXT_texture_webp"};
    for (const MaterialInput& input : materialInputs())
        supported << gltfExtensionIn(input.gltf);
    const auto unsupportedIn = [&](const char* list) {
        QStringList names;
        for (const std::string& name : json.value(list, std::vector<std::string>()))
            if (!supported.contains(QString::fromStdString(name)))
                names << QString::fromStdString(name).left(80);
        return names;
    };
    QStringList required = unsupportedIn("extensionsRequired");
    const QStringList used = unsupportedIn("extensionsUsed");
    if (required.isEmpty()) // This one has no fallback, whatever the file says.
        required = used.filter("KHR_mesh_quantization");
    if (!required.isEmpty())
        return fail("requires a glTF extension that Lightbench does not support: " + required.join(", "));
    for (const QString& name : used)
        job.noteNotImported(name);
    if (!used.isEmpty())
        job.warn("is shown without these glTF extensions, which Lightbench does not support: " + used.join(", "));
    return {};
}

Result<> checkBuffers(ImportJob& job, nlohmann::json& json) {
    for (nlohmann::json& buffer : json["buffers"]) {
        const std::string uri = buffer.value("uri", "");
        if (uri.empty() || uri.starts_with("data:"))
            continue;
        const auto file = job.finder.find(uri, job.finder.meshFolder());
        if (!file)
            return fail("its buffer " + cleanReference(uri) + " is missing");
        if (std::error_code error; std::filesystem::file_size(*file, error) < buffer.value("byteLength", size_t(0)))
            return fail("its buffer " + cleanReference(uri) + " is cut short");
    }
    return {};
}

/// Refuses by the counts that the file claims, before anything is allocated for them.
Result<> checkClaimedTriangles(nlohmann::json& json) {
    constexpr int triangleList = 4;
    double triangles = 0;
    for (const nlohmann::json& node : json["nodes"]) {
        if (!node.contains("mesh"))
            continue;
        for (const nlohmann::json& primitive : json["meshes"].at(node["mesh"].get<size_t>()).at("primitives")) {
            const int counted = primitive.value("indices", primitive.at("attributes").value("POSITION", -1));
            if (counted >= 0)
                triangles += json["accessors"].at(size_t(counted)).value("count", 0.0) /
                             (primitive.value("mode", triangleList) > triangleList ? 1 : 3);
        }
    }
    return checkTriangleCount(triangles);
}

void warnOfPackedUvs(ImportJob& job, nlohmann::json& json) {
    constexpr int floatComponents = 5126;
    for (nlohmann::json& mesh : json["meshes"])
        for (nlohmann::json& primitive : mesh["primitives"])
            for (const char* set : {"TEXCOORD_0", "TEXCOORD_1"})
                if (const int uvs = primitive["attributes"].value(set, -1);
                    uvs >= 0 && json["accessors"].at(size_t(uvs)).value("componentType", 0) != floatComponents) {
                    job.warn("has texture coordinates stored as integers, which are left out");
                    job.noteNotImported("texture coordinates stored as integers");
                    primitive["attributes"].erase(set);
                }
}

void noteTheRest(ImportJob& job, nlohmann::json& json) {
    for (const nlohmann::json& image : json["images"])
        if (const std::string uri = image.value("uri", ""); !uri.empty() && !uri.starts_with("data:"))
            job.noteNamedFile(uri, job.finder.meshFolder());
    if (!json["animations"].empty())
        job.noteNotImported("animations");
    if (json["scenes"].size() > 1)
        job.noteNotImported("further scenes");
}

/// Leaves assimp only the geometry, with names that lead back: it reorders materials, and finds nodes by name.
void reduceToGeometry(nlohmann::json& json) {
    for (const char* key : {"images", "textures", "samplers", "animations"})
        json.erase(key);
    size_t index = 0;
    for (nlohmann::json& material : json["materials"])
        material = {{"name", std::to_string(index++)}};
    std::set<std::string> names;
    index = 0;
    for (nlohmann::json& node : json["nodes"]) {
        std::string name = node.value("name", "");
        if (name.empty())
            name = node.contains("mesh") ? json["meshes"].at(node["mesh"].get<size_t>()).value("name", "Part") : "Node";
        ++index;
        node["name"] = names.insert(name).second ? name : name + " (" + std::to_string(index) + ")";
    }
    for (auto member = json.begin(); member != json.end();)
        member = member->is_null() ? json.erase(member) : std::next(member);
}

Result<> readGltfDocument(ImportJob& job, GltfDocument document) {
    nlohmann::json& json = document.json;
    if (auto sound = checkExtensions(job, json).and_then([&] { return checkClaimedTriangles(json); }).and_then([&] {
            return checkBuffers(job, json);
        });
        !sound)
        return sound;
    warnOfPackedUvs(job, json);
    noteTheRest(job, json);
    const std::vector<MeshMaterial> materials = readGltfMaterials(job, document);
    reduceToGeometry(json);
    // In a .glb, assimp takes the first buffer for the file's own chunk, whatever its URI says.
    const bool isText = document.binary.isEmpty();
    QByteArray packed = isText ? QByteArray::fromStdString(json.dump()) : document.packed();
    document = {};
    return parseWithAssimp(job, isText ? "lightbench-geometry.gltf" : "lightbench-geometry.glb", std::move(packed),
                           [&](const aiScene& scene) {
                               for (const aiMaterial* material : std::span(scene.mMaterials, scene.mNumMaterials)) {
                                   bool isOurs = false;
                                   const size_t index = textOf(material->GetName()).toULongLong(&isOurs);
                                   job.model.materials.push_back(isOurs && index < materials.size() ? materials[index]
                                                                                                    : MeshMaterial());
                               }
                               addAssimpLightsAndCameras(job, scene, true);
                               return addAssimpGeometry(job, scene);
                           });
}

} // namespace

Result<> readGltf(ImportJob& job, QByteArray bytes) {
    if (bytes.startsWith("glTF\x01"))
        return readWithAssimp(job, std::move(bytes));
    try {
        auto document = GltfDocument::parse(bytes);
        if (!document)
            return fail(document);
        if (document->json.value("meshes", nlohmann::json()).is_object()) // glTF 1.0 has objects where 2.0 has lists.
            return readWithAssimp(job, asUtf8(bytes));
        bytes = {};
        return readGltfDocument(job, std::move(*document));
    } catch (const nlohmann::json::exception& error) {
        return fail("is not valid glTF: " + QString::fromUtf8(error.what()).section("] ", 1));
    }
}

} // namespace lb
