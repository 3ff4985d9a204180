#pragma once

#include "trace/trace_job.h"

#include <QRect>

// Adaptive sampling. All pixels get the first samples alike, and the noise in those decides how many paths each block
// of pixels gets for every later sample.

namespace lb {

constexpr int evenSamples = 8;
constexpr int planBlockSide = 4;

/// The spread of a pixel's even samples.
class PixelSpread {
public:
    void add(const PathResult& path);
    float meanBrightness() const { return m_sums.x / evenSamples; }
    /// Its mean and the variance of one sample, about as a screen would show them where that is `white` bright.
    glm::vec2 shown(float white) const;

private:
    glm::vec3 m_sums{0}; ///< Of the brightness, the alpha, and the light that a caught shadow has lost.
    glm::vec3 m_squares{0};
    float m_unshadowed = 0;
};

/// What a block's noise is held against. It is of the whole frame, so that each tile makes the same plan.
struct FrameNoise {
    /// From the pixels of some blocks, one block after the other.
    static FrameNoise of(std::span<const PixelSpread> pixels);

    float white = 1;    ///< It does not depend on the exposure, since a change of that keeps the samples.
    float meanNeed = 0; ///< Of a block for more paths.
};

/// How many paths each pixel of a window gets. Rows count from the bottom.
class SamplePlan {
public:
    /// The same number for all.
    SamplePlan() = default;
    /// The window must consist of whole blocks, as far as the frame has them.
    SamplePlan(std::span<const PixelSpread> pixels, QSize window, const FrameNoise& noise);

    int pathsAfter(int samples, size_t pixel) const {
        if (m_rates.empty() || samples <= evenSamples)
            return samples;
        return evenSamples + int(std::lround(float(samples - evenSamples) * m_rates[pixel]));
    }

private:
    std::vector<float> m_rates; ///< Paths for each later sample. Over the frame, their mean is at most about 1.
};

/// The pixels of blocks that are spread evenly over a frame, for FrameNoise.
std::vector<QPoint> pixelsOfSomeBlocks(QSize frame);

} // namespace lb
