#pragma once

#include "render/backdrop_pass.h"
#include "render/deferred_pass.h"
#include "render/gpu.h"
#include "render/output_format.h"

namespace lb {

ShaderRecipe displayRecipe(const Display& display, const OutputFormat& format);

/// Draws a few pixels of the frame to find an endless loop, which would take minutes to give up in all of them.
Result<> tryLoops(Gpu& gpu, Stage stage, QSize frame);

/// The samples of one crop of one stage, in linear light.
class Film {
public:
    /// Throws away the samples so far.
    void start(const Crop& crop, bool transparent);
    Result<> addSample(Gpu& gpu, const Stage& stage, bool isDraft);
    /// Draws the mean of the samples into the bound framebuffer. The crop's window fills `area`.
    Result<> develop(Gpu& gpu, const Stage& stage, const OutputFormat& format, const QRect& area) const;

private:
    Result<> accumulate(Gpu& gpu, bool isFirst);
    Result<> checkLoopsInLatest() const;

    Crop m_crop;
    bool m_transparent = false;
    BackdropPass m_backdrop;
    DeferredPass m_deferred;
    int m_samples = 0;
    GlTexture m_depth;
    QSize m_depthSize;
    RenderTarget m_latest;
    RenderTarget m_sum; ///< Not used until there is a second sample.
};

} // namespace lb
