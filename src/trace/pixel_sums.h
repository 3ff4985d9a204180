#pragma once

#include "trace/trace_job.h"

#include <QRect>

namespace lb {

/// The paths so far of each pixel in a window of the frame. Rows count from the bottom.
class PixelSums {
public:
    struct Kept {
        bool shadows = false;
        bool statistics = false;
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

    /// Takes the results of a job that has `each` paths for every pixel from `first` on, after `before` samples.
    void add(const TraceJob& job, size_t first, size_t each, int before);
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
};

} // namespace lb
