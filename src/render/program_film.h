#pragma once

#include "render/canvas.h"
#include "render/passes/odd_pixels.h"
#include "stage/stage.h"

namespace lb {

/// The samples of a user's program. They are kept apart from the backdrop's, as they go to the screen unchanged.
class ProgramFilm {
public:
    /// `depth` holds what has been drawn of this sample so far. It leaves another framebuffer bound.
    Result<> addSample(Gpu& gpu, const Stage& stage, const View& view, const GlTexture& depth);
    /// Runs the vertex shader on a few vertices, to find an endless loop before all of them wait for it to give up.
    Result<> tryVertexLoops(Gpu& gpu, const Stage& stage, const View& view, const GlTexture& depth);

    const RenderTarget& latest() const { return m_latest; }
    const GlTexture& sum() const { return m_sum.color(); }

private:
    Result<> start(const View& view, const GlTexture& depth);
    Result<> checkLoops(Gpu& gpu, const ShaderProgram& program);
    Result<> accumulate(Gpu& gpu, bool isFirst);

    RenderTarget m_latest;
    RenderTarget m_sum;
    OddPixels m_stopped;
};

} // namespace lb
