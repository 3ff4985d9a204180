#pragma once

#include "support/support.h"

namespace lb::test {

/// A mesh in its own materials, under light that shows its normals and colours from above and in front.
inline Scene showing(const QString& mesh) {
    return withMesh(
        sceneOf(R"({"camera": {"position": [1.2, 1, 2.6]}, "ambient": 0.15, "display": {"background": [0, 0, 0.2]},
        "lights": [{"type": "directional", "direction": [1, -1, -2], "intensity": 0.6}, {"position": [3, 1, 1], "intensity": 0.3}]})"),
        mesh);
}

inline QString ordinary(const QString& name) {
    return dataPath("ordinary-files/" + name);
}

/// A one-triangle glTF file, with `extra` merged into its JSON.
inline QByteArray triangleGltf(const char* extra) {
    const std::array<float, 15> numbers{-1, -1, 0, 1, -1, 0, 0, 1, 0, 0, 1, 1, 1, 0.5F, 0};
    Json json =
        must(parseJson(R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "scene": 0, "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}], "materials": [{}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                      {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC2"}],
        "bufferViews": [{"buffer": 0, "byteLength": 60}], "buffers": [{"byteLength": 60}]})"));
    json["buffers"][0]["uri"] =
        "data:application/octet-stream;base64," +
        QByteArray(reinterpret_cast<const char*>(numbers.data()), sizeof numbers).toBase64().toStdString();
    json.merge_patch(must(parseJson(extra)));
    return formatJson(json);
}

/// A triangle that glows red, or blue in its variant "Blue".
inline QByteArray gltfWithVariants() {
    return triangleGltf(R"({"materials": [{"emissiveFactor": [1, 0, 0]}, {"emissiveFactor": [0, 0, 1]}],
        "extensions": {"KHR_materials_variants": {"variants": [{"name": "Red"}, {"name": "Blue"}]}},
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0,
            "extensions": {"KHR_materials_variants": {"mappings": [{"material": 1, "variants": [1]}]}}}]}]})");
}

} // namespace lb::test
