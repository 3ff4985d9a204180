#pragma once

#include "import/gltf_nodes.h"
#include "import/gltf_primitive.h"

namespace lb {

/// Fills the rig of a glTF file, beside its geometry. It does nothing for a file without animations.
class GltfRig {
public:
    GltfRig(ImportJob& job, const nlohmann::json& json, GltfData& data, const GltfNodes& nodes);

    /// For each primitive that is added to the mesh, in the same order. `place` is one of placesOf() its node.
    void addInstance(const GltfNode& node, const nlohmann::json& json, const GltfPrimitive& primitive,
                     const glm::dmat4& place);
    /// After the last of them.
    void addClips();

private:
    struct Targets {
        uint32_t first = 0;
        size_t count = 0;
    };

    bool isWithinLimits() const;
    /// The rig's joint for each of the skin's, or `missingNode`.
    const std::vector<uint32_t>& jointsOf(const GltfNode& node);
    void addWeights(const GltfNode& node, const GltfPrimitive& primitive, const glm::dmat4& place);
    void addShifts(const GltfNode& node, const nlohmann::json& json, const GltfPrimitive& primitive, uint32_t first);
    void addChannel(Clip& clip, const nlohmann::json& animation, const nlohmann::json& json);
    /// A damaged accessor of an animation costs only that. Returns the cause of a failure.
    Result<> apart(const std::function<void()>& read);

    ImportJob& m_job;
    const nlohmann::json& m_json;
    GltfData& m_data;
    const GltfNodes& m_nodes;
    Rig& m_rig;
    std::map<size_t, std::vector<uint32_t>> m_skins;
    std::map<const GltfNode*, Targets> m_targets;
};

} // namespace lb
