#pragma once

#include "import/gltf_data.h"

namespace lb {

struct GltfNode {
    const nlohmann::json* json = nullptr;
    QString name; ///< No other node has it.
    glm::dmat4 fileFromNode{1};
    bool visible = true;
    std::optional<uint32_t> inRig; ///< Its place among `GltfNodes::ofRig`.
};

/// A glTF file's nodes in their places.
struct GltfNodes {
    explicit GltfNodes(const nlohmann::json& json);

    std::vector<GltfNode> all;
    // Those of the scene that is shown, in two orders.
    std::vector<size_t> parentsFirst;
    std::vector<size_t> childrenFirst;
    std::vector<RigNode> ofRig; ///< Only if the file has animations.
};

/// Where a node's mesh stands: once, or once for each of its GPU instances.
std::vector<glm::dmat4> placesOf(GltfData& data, const GltfNode& node);

void addGltfLightsAndCameras(ImportJob& job, const nlohmann::json& json, const GltfNodes& nodes);
Result<> addGltfGeometry(ImportJob& job, const nlohmann::json& json, GltfData& data, const GltfNodes& nodes,
                         const std::vector<MeshMaterial>& materials);

} // namespace lb
