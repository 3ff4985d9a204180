#pragma once

#include "geometry/skin.h"
#include "render/resources/gpu_assets.h"
#include "render/resources/programs.h"

namespace lb {

/// A mesh that the GPU poses. It is uploaded once, and a new pose sends only its joints and morph weights.
class GpuSkin {
public:
    /// Whether this GPU's buffer textures can hold it.
    static bool fits(const Skin& skin);
    static ShaderRecipe recipe();

    GpuSkin(const Skin& skin, const DeviceProfile& profile);

    /// Unless it is in that pose already, this leaves another program current.
    Result<const GpuMesh*> posed(Programs& programs, const std::shared_ptr<const SkinPose>& pose);

private:
    struct BufferTexture {
        GlBuffer buffer;
        GlTexture texture;

        template <class Item>
        void fill(GLenum format, const std::vector<Item>& items, GLenum usage);
    };

    GpuMesh m_mesh;
    GlVertexArray m_bindArray;
    GlBuffer m_bindVertices;
    GlBuffer m_posedVertices;
    BufferTexture m_influences, m_shifts, m_joints, m_weights;
    std::weak_ptr<const SkinPose> m_pose;
};

} // namespace lb
