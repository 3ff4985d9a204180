#include "base/text.h"
#include "import/gltf_nodes.h"
#include "import/readers.h"
#include "scene/material_inputs.h"

namespace lb {
namespace {

Result<> checkExtensions(ImportJob& job, const nlohmann::json& json) {
    QStringList supported{"KHR_draco_mesh_compression",
                          "KHR_lights_punctual",
                          "KHR_materials_emissive_strength",
                          "KHR_materials_pbrSpecularGlossiness",
                          "KHR_materials_unlit",
                          "KHR_materials_variants",
                          "KHR_mesh_quantization",
                          "KHR_meshopt_compression",
                          "KHR_node_visibility",
                          "KHR_texture_basisu", // Its pictures are named in a warning of their own.
                          "KHR_texture_transform",
                          "KHR_xmp", // This and the next hold only credits and the like.
                          "KHR_xmp_json_ld",
                          "EXT_mesh_gpu_instancing",
                          "EXT_meshopt_compression",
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
    const QStringList required = unsupportedIn("extensionsRequired");
    const QStringList used = unsupportedIn("extensionsUsed");
    if (!required.isEmpty())
        return fail("requires a glTF extension that Lightbench does not support: " + required.join(", "));
    for (const QString& name : used)
        job.noteNotImported(name);
    if (!used.isEmpty())
        job.warn("is shown without these glTF extensions, which Lightbench does not support: " + used.join(", "));
    return {};
}

void noteTheRest(ImportJob& job, const nlohmann::json& json) {
    for (const nlohmann::json& image : gltfList(json, "images"))
        if (const std::string uri = image.value("uri", ""); !uri.empty() && !uri.starts_with("data:"))
            job.noteNamedFile(uri, job.finder.meshFolder());
    if (!gltfList(json, "animations").empty())
        job.noteNotImported("animations");
    if (gltfExtension(json, "KHR_xmp") || gltfExtension(json, "KHR_xmp_json_ld"))
        job.noteNotImported("XMP metadata");
    if (gltfList(json, "scenes").size() > 1)
        job.noteNotImported("further scenes");
    if (std::ranges::any_of(gltfList(json, "nodes"),
                            [](const nlohmann::json& node) { return gltfList(node, "children").size() > 1; }))
        job.noteNotImported("hierarchy of nodes");
}

Result<> readGltfDocument(ImportJob& job, const GltfDocument& document) {
    const nlohmann::json& json = document.json;
    if (auto supported = checkExtensions(job, json); !supported)
        return supported;
    noteTheRest(job, json);
    job.model.metresPerUnit = 1;
    GltfData data(job, document);
    const GltfNodes nodes(json);
    addGltfLightsAndCameras(job, json, nodes);
    return addGltfGeometry(job, json, data, nodes, readGltfMaterials(job, json, data));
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
        return readGltfDocument(job, *document);
    } catch (const nlohmann::json::exception& error) {
        return fail("is not valid glTF: " + QString::fromUtf8(error.what()).section("] ", 1));
    }
}

} // namespace lb
