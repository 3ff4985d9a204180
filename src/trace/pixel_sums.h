#pragma once

#include "trace/sample_plan.h"

#include <QRect>

namespace lb {

struct PixelPath {
    uint32_t pixel = 0;
    int number = 0; ///< Among that pixel's.
};

/// The paths so far of each pixel in a window of the frame. Rows count from the bottom.
class PixelSums {
public:
    struct Kept {
        bool shadows = false;
        bool statistics = false;
        bool spreads = false;
        std::vector<Aov> aovs;
    };

    PixelSums(QSize frame, const QRect& window, const Kept& kept, bool isTransparent);

    const QRect& window() const { return m_window; }
    size_t pixels() const { return m_colors.size(); }
    QPoint pixelAt(size_t index) const {
        return m_window.topLeft() +
               QPoint(int(index % size_t(m_window.width())), int(index / size_t(m_window.width())));
    }
    const std::vector<Aov>& aovs() const { return m_kinds; }
    const std::vector<PixelStatistics>& statistics() const { return m_statistics; }
    bool hasStatistics() const { return !m_statistics.empty(); }

    /// How many paths a pixel has, once the picture has so many samples.
    int pathsAfter(int samples, size_t pixel) const { return m_plan.pathsAfter(samples, pixel); }
    /// Whether planSamples() is due once it has the even samples.
    bool awaitsPlan() const { return !m_spreads.empty(); }
    void planSamples(const FrameNoise& noise) { m_plan = {std::exchange(m_spreads, {}), m_window.size(), noise}; }

    /// Takes the results of a job. `paths` says whose they are, pixel after pixel.
    void add(const TraceJob& job, std::span<const PixelPath> paths);
    /// Multiplied by their alpha.
    std::vector<glm::vec4> means(int samples) const;
    std::vector<glm::vec4> meansOfAov(size_t aov, int samples) const;

private:
    /// The share of a shadow that the pixel shows.
    float shadowShareAt(size_t index) const;

    QSize m_frame;
    QRect m_window;
    bool m_isTransparent;
    std::vector<Aov> m_kinds;
    std::vector<glm::vec4> m_colors;
    std::vector<CaughtShadow> m_shadows;
    std::vector<PixelStatistics> m_statistics;
    std::vector<glm::vec3> m_aovs;
    std::vector<PixelSpread> m_spreads;
    SamplePlan m_plan;
};

} // namespace lb
