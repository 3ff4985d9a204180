#pragma once

#include "render/backdrop_pass.h"
#include "render/deferred_pass.h"
#include "render/glass_pass.h"
#include "render/gpu.h"
#include "render/output_format.h"

namespace lb {

/// Draws a few pixels of the frame to find an endless loop, which would take minutes to give up in all of them.
Result<> tryLoops(Gpu& gpu, Stage stage, QSize frame);

/// The samples of one crop of one stage, in linear light.
class Film {
public:
    /// Throws away the samples so far.
    void start(const Crop& crop, const OutputFormat& format);
    Result<> addSample(Gpu& gpu, const Stage& stage, bool isDraft);
    /// Draws the mean of the samples into the bound framebuffer. The crop's window fills `area`.
    Result<> develop(Gpu& gpu, const Stage& stage, const OutputFormat& format, const QRect& area) const;

private:
    Result<> accumulate(Gpu& gpu, bool isFirst);
    Result<> checkLoopsInLatest() const;

    Crop m_crop;
    OutputFormat m_format;
    BackdropPass m_backdrop;
    DeferredPass m_deferred;
    GlassPass m_glass;
    int m_samples = 0;
    Canvas m_latest;
    RenderTarget m_sum; ///< Not used until there is a second sample.
};

} // namespace lb
