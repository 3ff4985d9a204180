#pragma once

#include "render/gpu.h"
#include "render/output_format.h"
#include "render/passes/backdrop_pass.h"
#include "render/passes/deferred_pass.h"
#include "render/passes/edge_pass.h"
#include "render/passes/glass_pass.h"
#include "render/program_film.h"
#include "render/traced_film.h"

namespace lb {

/// Draws a few pixels of the frame to find an endless loop, which would take minutes to give up in all of them.
/// On a GPU it also measures how many pixels one batch may draw.
Result<> tryLoops(Gpu& gpu, Stage stage, QSize frame);

/// The samples of one crop of one stage, in linear light.
class Film {
public:
    /// Throws away the samples so far.
    void start(const Crop& crop, const OutputFormat& format);
    /// In real time, whatever the stage's transport.
    Result<> addSample(Gpu& gpu, const Stage& stage, bool isDraft);
    Result<> addPaths(Gpu& gpu, const Stage& stage, int samples, const Progress& progress);
    int samples() const { return m_samples; }
    /// Those of the first sample in which a program or a custom model gave NaN or infinity.
    int invalidPixels() const { return m_invalid.count(); }
    bool canShow(const Stage& stage) const { return !m_traced || m_traced->canShow(stage); }
    /// Draws the mean of the samples into the bound framebuffer. The crop's window fills `area`.
    Result<> develop(Gpu& gpu, const Stage& stage, const OutputFormat& format, const QRect& area,
                     std::optional<size_t> aov = {});

private:
    Result<> drawScene(Gpu& gpu, const Stage& stage, const View& view);
    Result<> drawWithProgram(Gpu& gpu, const Stage& stage, const View& view);
    Result<> accumulate(Gpu& gpu, bool isFirst);
    Result<> checkLoopsInLatest() const;

    Crop m_crop;
    OutputFormat m_format;
    BackdropPass m_backdrop;
    DeferredPass m_deferred;
    GlassPass m_glass;
    EdgePass m_edges;
    std::optional<TracedFilm> m_traced;
    std::optional<ProgramFilm> m_program;
    OddPixels m_invalid;
    int m_samples = 0;
    Canvas m_latest;
    RenderTarget m_sum; ///< Not used until there is a second sample.
};

} // namespace lb
