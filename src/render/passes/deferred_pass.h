#pragma once

#include "render/passes/gbuffer.h"

namespace lb {

/// Whether the stage asks for its solid parts to be lit from a G-buffer, and that gives the same picture as forward.
bool isDeferred(const Stage& stage);
ShaderRecipe deferredRecipe(const Stage& stage, const Material& material);

/// Keeps the visible surface, so that a change of light or material costs one pass over the pixels, whatever the mesh.
class DeferredPass {
public:
    /// Fills the G-buffer and `depth`, unless they hold this view of this surface already.
    Result<> record(Gpu& gpu, const Stage& stage, const View& view, QSize size, const GlTexture& depth);
    /// Lights it into the bound framebuffer, which must have that depth and stencil.
    Result<> light(Gpu& gpu, const Stage& stage, const View& view) const;
    /// For when something else has written to the depth.
    void forget() { m_recorded = {}; }

private:
    /// All that the G-buffer depends on.
    struct Surface {
        std::vector<StageObject> objects;
        decltype(Stage::textures) textures;
        std::vector<Material> coverage; ///< Without the values that only the lighting reads.
        Mistakes mistakes;
        Encoding encoding = Encoding::Srgb;
        glm::dmat4 clipFromWorld{0};
        QRect viewport;
        QSize size;

        bool operator==(const Surface&) const = default;
    };

    GBuffer m_gbuffer;
    Surface m_recorded;
};

} // namespace lb
