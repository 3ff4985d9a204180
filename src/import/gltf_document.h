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

/// Null if the object does not use it.
const nlohmann::json* gltfExtension(const nlohmann::json& object, const char* name);
/// Empty if the object has no such list.
std::span<const nlohmann::json> gltfList(const nlohmann::json& object, const char* key);
/// A count, an offset or an index; 0 if it is absent. It is capped, so that sums of them cannot overflow.
size_t gltfSize(const nlohmann::json& object, const char* key);
/// Up to four numbers of a list. What it lacks is taken from `fallback`.
glm::dvec4 gltfNumbers(const nlohmann::json& object, const char* key, glm::dvec4 fallback);

} // namespace lb
