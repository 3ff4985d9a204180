#pragma once

#include "render/canvas.h"
#include "render/gpu.h"

namespace lb {

ShaderRecipe backdropRecipe(const Stage& stage, bool transparent);

class GlassPass;

/// Draws the environment and the ground wherever the depth buffer is still empty, and then the lights that are seen.
class BackdropPass {
public:
    BackdropPass();
    ~BackdropPass();
    BackdropPass(BackdropPass&&) noexcept;
    BackdropPass& operator=(BackdropPass&&) noexcept;

    /// `canvas` is bound before and after.
    Result<> draw(Gpu& gpu, const Stage& stage, const View& view, const Canvas& canvas, bool transparent);

private:
    Result<> drawSkyAndGround(Gpu& gpu, const Stage& stage, const View& view, const Canvas& canvas, bool transparent);
    Result<> drawMirrored(Gpu& gpu, const Stage& stage, const View& view, double groundHeight);

    Canvas m_mirrored;
    std::unique_ptr<GlassPass> m_mirroredGlass;
};

} // namespace lb
