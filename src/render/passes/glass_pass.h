#pragma once

#include "render/output_format.h"
#include "render/passes/backdrop_pass.h"
#include "render/passes/glass_order.h"

namespace lb {

/// Draws glass, and the blended parts before and behind it. Glass shows a copy of the whole picture so far.
/// A tile is too little for that, so the whole is then drawn beside it.
class GlassPass {
public:
    struct Job {
        const Stage& stage;
        const View& view;

        OutputFormat format;
    };

    /// `canvas` holds all that is solid.
    Result<> draw(Gpu& gpu, const Job& job, const Canvas& canvas);
    /// Makes the copy that one side of a part shows. It leaves another framebuffer bound.
    Result<> prepareBehind(Gpu& gpu, const Job& job, const StagePart& part, Sides side);
    /// Sets what shaders/layers/behind.glsl reads.
    void setBehind(Program& program, const Job& job, const StagePart& each) const;

private:
    Result<> startWhole(Gpu& gpu, const Job& job, const View& whole);
    Result<> copy(Gpu& gpu, const Job& job, const Canvas& canvas, const GlassStep& step, const QRect& changed);
    Result<> drawStep(Gpu& gpu, const Job& job, const Canvas& canvas, const View& view, const GlassStep& step) const;

    Canvas m_whole;
    BackdropPass m_backdrop;
    RenderTarget m_behind;
    glm::dmat4 m_behindFromWorld{1};
};

} // namespace lb
