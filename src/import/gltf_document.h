#pragma once

#include "import/import_job.h"

#include <nlohmann/json.hpp>

namespace lb {

/// A .gltf or .glb file, split and parsed. Reading `json` throws where a value has the wrong type.
struct GltfDocument {
    nlohmann::json json;
    QByteArray binary;

    static Result<GltfDocument> parse(const QByteArray& bytes);
    /// As a .glb file.
    QByteArray packed() const;
};

/// The bytes of a "data:" URI; nothing for any other.
std::optional<QByteArray> dataOfUri(const std::string& uri);

/// The extension that a JSON pointer into a material leads into; empty if none.
inline QString gltfExtensionIn(const QString& pointer) {
    return pointer.startsWith("/extensions/") ? pointer.section('/', 2, 2) : QString();
}

/// assimp's version of glTF materials loses and invents values, so they are read from the JSON.
std::vector<MeshMaterial> readGltfMaterials(ImportJob& job, const GltfDocument& document);

} // namespace lb
