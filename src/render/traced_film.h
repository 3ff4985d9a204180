#pragma once

#include "render/canvas.h"
#include "render/gpu.h"
#include "render/output_format.h"
#include "trace/pixel_sums.h"

namespace lb {

/// How many samples of a window are best traced at once.
int samplesAtOnce(QSize window);

/// The paths of one crop of one stage.
class TracedFilm {
public:
    TracedFilm(const Stage& stage, const Crop& crop, const OutputFormat& format);

    Result<> addSamples(Gpu& gpu, const Stage& stage, int count, const Progress& progress);
    /// Only samples that were traced for the denoiser can be denoised.
    bool canShow(const Stage& stage) const { return !stage.scene.trace.denoise || m_sums.hasStatistics(); }
    /// The mean of the samples in the crop's window, or of one AOV.
    Result<const GlTexture*> means(Gpu& gpu, const Stage& stage, std::optional<size_t> aov);

private:
    Result<> prepare(Gpu& gpu, const Stage& stage, const Progress& progress);
    /// With the settings of all its jobs, and no paths.
    TraceJob emptyJob() const;
    Result<> traceUpTo(Gpu& gpu, int samples, const Progress& progress);
    Result<> trace(Gpu& gpu, std::span<const PixelPath> paths, const Progress& progress);
    Result<> drawOverlay(Gpu& gpu, const Stage& stage);
    Result<std::vector<glm::vec4>> finishedMeans(Gpu& gpu, const Scene& scene) const;
    std::vector<glm::vec4> inCrop(const std::vector<glm::vec4>& colors) const;

    Crop m_crop;
    OutputFormat m_format;
    PixelSums m_sums; ///< With a margin for the denoiser, and in whole blocks of the plan.
    std::shared_ptr<const TracedScene> m_scene;
    std::optional<SeenPlate> m_plate; ///< Only where there is glass to see it through.
    std::vector<BrightSpot> m_spots;
    int m_samples = 0;
    std::vector<glm::vec4> m_overlay; ///< What rays cannot hit: points and lines.
    GlTexture m_means;
    std::optional<std::tuple<int, bool, float, std::optional<size_t>>> m_inMeans;
};

} // namespace lb
