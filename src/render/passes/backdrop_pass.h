#pragma once

#include "render/canvas.h"
#include "render/gpu.h"

namespace lb {

ShaderRecipe backdropRecipe(const Stage& stage, bool transparent);
/// Whether there is an environment or a ground to draw.
bool hasBackdrop(const Stage& stage, bool transparent);
/// Sets those of its uniforms that no camera changes.
void setBackdrop(Gpu& gpu, ShaderInputs& program, const Stage& stage, bool transparent);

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
