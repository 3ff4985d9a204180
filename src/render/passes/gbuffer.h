#pragma once

#include "render/gpu.h"

namespace lb {

/// The textures of shaders/gbuffer.frag.
class GBuffer {
public:
    /// How many of them are kept.
    enum class Attachments { Plain = 2, Mapped = 6, WithInputs = 8 };

    /// Records the parts, and writes one more than its material's index into the stencil of each pixel.
    Result<> draw(Gpu& gpu, const Stage& stage, const View& view, const std::vector<StagePart>& parts,
                  Attachments attachments, QSize size, const GlTexture& depth);
    /// Sets what shaders/gbuffer.glsl reads.
    void bind(Program& program) const;

private:
    RenderTarget m_target;
    Attachments m_attachments = Attachments::Plain;
};

} // namespace lb
