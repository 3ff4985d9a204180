#pragma once

#include "import/gltf_data.h"

namespace lb {

/// A primitive's vertices and faces in its mesh's own space, however they were stored.
struct GltfPrimitive {
    std::map<std::string, GltfFloats> attributes; ///< POSITION is always there.
    Primitive kind = Primitive::Triangles;
    std::vector<uint32_t> corners; ///< Strips, fans and loops are taken apart.
    std::vector<uint32_t> sources; ///< For each vertex, the file's. It is empty while they are the same.

    /// Null if it has none.
    const GltfFloats* attribute(const std::string& name) const;
};

/// With its morph targets mixed in by `weights`.
GltfPrimitive readGltfPrimitive(GltfData& data, const nlohmann::json& json, std::span<const nlohmann::json> weights);

} // namespace lb
