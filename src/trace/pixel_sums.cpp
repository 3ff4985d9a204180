#include "trace/pixel_sums.h"

#include <QtConcurrent>

namespace lb {

PixelSums::PixelSums(QSize frame, const QRect& window, const Kept& kept, bool isTransparent)
    : m_frame(frame), m_window(window), m_isTransparent(isTransparent), m_kinds(kept.aovs),
      m_colors(size_t(window.width()) * size_t(window.height()), glm::vec4(0)), m_shadows(kept.shadows ? pixels() : 0),
      m_statistics(kept.statistics ? pixels() : 0), m_aovs(pixels() * m_kinds.size(), glm::vec3(0)),
      m_spreads(kept.spreads ? pixels() : 0) {}

/// As awayFromFrame() in shaders/backdrop.frag.
float PixelSums::shadowShareAt(size_t index) const {
    if (!m_isTransparent)
        return 1;
    const QPoint pixel = pixelAt(index);
    const glm::vec2 place =
        2.0F * (glm::vec2(pixel.x(), pixel.y()) + 0.5F) / glm::vec2(m_frame.width(), m_frame.height()) - 1.0F;
    const glm::vec2 inside = glm::smoothstep(0.02F, 0.25F, 1.0F - glm::abs(place));
    return inside.x * inside.y;
}

void PixelSums::add(const TraceJob& job, std::span<const PixelPath> paths) {
    const auto addPath = [&](size_t index, size_t path, int samples) {
        PixelSample pixel = job.results[path].pixel;
        m_colors[index] += pixel.color;
        if (const CaughtShadow& caught = job.results[path].shadow; caught.ifFull != glm::vec4(0)) {
            CaughtShadow& sum = m_shadows[index];
            sum.ifFull += caught.ifFull * shadowShareAt(index);
            sum.lit += caught.lit;
            sum.unshadowed += caught.unshadowed;
            if (sum.unshadowed > 0)
                pixel.color += caught.ifFull * shadowShareAt(index) * (caught.unshadowed - caught.lit) *
                               (float(samples) / sum.unshadowed);
        }
        if (awaitsPlan())
            m_spreads[index].add(job.results[path]);
        if (hasStatistics())
            m_statistics[index].add(pixel);
        for (size_t aov = 0; aov < m_kinds.size(); ++aov)
            m_aovs[index * m_kinds.size() + aov] += job.aovResults[path * m_kinds.size() + aov];
    };
    constexpr size_t perRun = 16384;
    std::vector<std::pair<size_t, size_t>> runs; // No pixel is in two of them.
    for (size_t first = 0; first < paths.size(); first = runs.back().second) {
        size_t end = std::min(first + perRun, paths.size());
        while (end < paths.size() && paths[end].pixel == paths[end - 1].pixel)
            ++end;
        runs.emplace_back(first, end);
    }
    QtConcurrent::blockingMap(runs, [&](const std::pair<size_t, size_t>& run) {
        for (size_t path = run.first; path < run.second; ++path)
            addPath(paths[path].pixel, path, paths[path].number + 1);
    });
}

std::vector<glm::vec4> PixelSums::means(int samples) const {
    std::vector<glm::vec4> means = m_colors;
    for (size_t index = 0; index < means.size(); ++index) {
        if (!m_shadows.empty() && m_shadows[index].unshadowed > 0)
            if (const float lost = 1 - m_shadows[index].lit / m_shadows[index].unshadowed; lost > 1e-5F)
                means[index] += m_shadows[index].ifFull * lost;
        means[index] /= float(pathsAfter(samples, index));
    }
    return means;
}

std::vector<glm::vec4> PixelSums::meansOfAov(size_t aov, int samples) const {
    std::vector<glm::vec4> colors = means(samples);
    for (size_t index = 0; index < colors.size(); ++index) {
        const auto paths = float(pathsAfter(samples, index));
        // A shadow darkens the panorama that is seen behind it, in the AOVs that hold that.
        const glm::vec3 own = m_aovs[index * m_kinds.size() + aov] / paths;
        const glm::vec3 shadow = glm::vec3(colors[index]) - glm::vec3(m_colors[index]) / paths;
        colors[index] = {glm::max(own + (m_kinds[aov].holds(0, fromSurroundings) ? shadow : glm::vec3(0)), 0.0F),
                         colors[index].a};
    }
    return colors;
}

} // namespace lb
