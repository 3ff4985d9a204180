#include "trace/sample_plan.h"

namespace lb {
namespace {

constexpr size_t pixelsInPlanBlock = size_t(planBlockSide) * planBlockSide;

/// How much a block of pixels gains from more paths.
class BlockNeed {
public:
    void add(glm::vec2 shown) { m_sums += glm::vec4(shown.x, shown.x * shown.x, shown.y, 1); }

    /// Noise counts for less where the picture is otherwise even, since a denoiser takes it away there, and cannot
    /// among details. The numbers are tuned on the scenes of scripts/bench.
    float value() const {
        constexpr float ofEvenPlaces = 0.2F;
        const glm::vec4 means = m_sums / m_sums.w;
        const float noise = means.z / evenSamples;
        const float detail = std::max(means.y - means.x * means.x - 0.7F * noise, 0.0F);
        return std::pow(means.z, 0.8F) * glm::mix(ofEvenPlaces, 1.0F, detail / (detail + noise + 1e-12F));
    }

private:
    glm::vec4 m_sums{0}; ///< Of the means, their squares, the variances, and the count.
};

} // namespace

void PixelSpread::add(const PathResult& path) {
    const glm::vec3 values(path.brightness, path.pixel.color.a, path.shadow.unshadowed - path.shadow.lit);
    m_sums += values;
    m_squares += values * values;
    m_unshadowed += path.shadow.unshadowed;
}

glm::vec2 PixelSpread::shown(float white) const {
    // The encoding is about a square root, and a tone map flattens it towards white.
    const float level = meanBrightness() / white;
    const float slope = 0.5F / (white * std::sqrt(level + 0.003F) * (1 + level * level * level));
    const glm::vec3 scales(slope, 0.3F, m_unshadowed > 0 ? 0.3F * evenSamples / m_unshadowed : 0);
    const glm::vec3 means = m_sums / float(evenSamples);
    const float variance = glm::dot(glm::max(m_squares / float(evenSamples) - means * means, 0.0F) * scales, scales);
    const float mean =
        std::sqrt(level / std::cbrt(1 + level * level * level)) + means.y * scales.y - means.z * scales.z;
    return std::isfinite(mean + variance) ? glm::vec2(mean, variance) : glm::vec2(0);
}

FrameNoise FrameNoise::of(std::span<const PixelSpread> pixels) {
    FrameNoise noise;
    std::vector<float> levels;
    for (const PixelSpread& pixel : pixels)
        if (pixel.meanBrightness() > 0)
            levels.push_back(pixel.meanBrightness());
    std::ranges::sort(levels);
    if (const float bright = levels.empty() ? 1 : levels[levels.size() * 9 / 10]; std::isfinite(bright))
        noise.white = std::clamp(1.0F, bright / 2, bright * 8);
    for (size_t first = 0; first < pixels.size(); first += pixelsInPlanBlock) {
        BlockNeed need;
        for (const PixelSpread& pixel : pixels.subspan(first, pixelsInPlanBlock))
            need.add(pixel.shown(noise.white));
        noise.meanNeed += need.value() * pixelsInPlanBlock / float(pixels.size());
    }
    return noise;
}

SamplePlan::SamplePlan(std::span<const PixelSpread> pixels, QSize window, const FrameNoise& noise) {
    constexpr float leastRate = 0.1F; // The even samples may have missed a rare light.
    constexpr float mostRate = 16;
    if (!(noise.meanNeed > 1e-7F))
        return;
    const auto width = size_t(window.width());
    const auto blockOf = [&](size_t pixel) {
        return pixel / width / planBlockSide * (width / planBlockSide + 1) + pixel % width / planBlockSide;
    };
    std::vector<BlockNeed> needs(blockOf(pixels.size() - 1) + 1);
    for (size_t pixel = 0; pixel < pixels.size(); ++pixel)
        needs[blockOf(pixel)].add(pixels[pixel].shown(noise.white));
    for (size_t pixel = 0; pixel < pixels.size(); ++pixel) {
        const float need = needs[blockOf(pixel)].value();
        m_rates.push_back(std::min(leastRate + (1 - leastRate) * need / noise.meanNeed, mostRate));
    }
}

std::vector<QPoint> pixelsOfSomeBlocks(QSize frame) {
    constexpr int mostBlocks = 400;
    const glm::ivec2 last(frame.width() - 1, frame.height() - 1);
    const glm::ivec2 blocks = last / planBlockSide + 1;
    const bool takesAll = blocks.x * blocks.y <= mostBlocks;
    std::vector<QPoint> pixels;
    for (int index = 0; index < std::min(blocks.x * blocks.y, mostBlocks); ++index) {
        const Vec2 spread((index + 0.5) / mostBlocks, glm::fract(0.5 + 0.6180339887 * index));
        const glm::ivec2 block =
            takesAll ? glm::ivec2(index % blocks.x, index / blocks.x) : glm::ivec2(spread * Vec2(blocks));
        for (int within = 0; within < int(pixelsInPlanBlock); ++within) {
            const glm::ivec2 pixel =
                glm::min(block * planBlockSide + glm::ivec2(within % planBlockSide, within / planBlockSide), last);
            pixels.emplace_back(pixel.x, pixel.y);
        }
    }
    return pixels;
}

} // namespace lb
