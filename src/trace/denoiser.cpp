#include "trace/denoiser.h"

#include <QtConcurrentMap>

#include <numeric>

namespace lb {
namespace {

/// What a pixel shows, which is known almost without noise.
struct Guide {
    glm::vec3 normal{0};
    float distance = 0;
};

/// The light on a pixel's surface, with its alpha, and the variances of both.
struct Estimate {
    glm::vec4 value{0};
    glm::vec2 variance{0};
};

template <class Work>
void forEachPixel(QSize size, const Work& work) {
    std::vector<int> rows(size.height());
    std::iota(rows.begin(), rows.end(), 0);
    QtConcurrent::blockingMap(rows, [&](int y) {
        for (int x = 0; x < size.width(); ++x)
            work(x, y, size_t(y) * size.width() + x);
    });
}

glm::vec3 divisorOf(const PixelStatistics& sums, float samples) {
    return sums.albedo / samples + 0.02f;
}

Estimate estimateOf(glm::vec4 mean, const PixelStatistics& sums, float samples) {
    const glm::vec3 light = glm::vec3(mean) - sums.glow / samples;
    const glm::vec3 divisor = divisorOf(sums, samples);
    const glm::vec2 squares(glm::dot(light, light), mean.a * mean.a);
    const glm::vec2 variance =
        samples < 2 ? squares : (glm::vec2(sums.lightSquared, sums.alphaSquared) / samples - squares) / (samples - 1);
    return {{light / divisor, mean.a}, glm::max(variance, 0.0f) * glm::vec2(3 / glm::dot(divisor, divisor), 1)};
}

float likeness(const Guide& a, const Guide& b, const Estimate& here, const Estimate& there) {
    const glm::vec3 turn = a.normal - b.normal;
    const glm::vec4 step = here.value - there.value;
    const glm::vec2 errors = glm::vec2(glm::dot(glm::vec3(step), glm::vec3(step)), step.a * step.a) /
                             (here.variance + there.variance + 1e-12f);
    const float weight = std::max(0.0f, 1 - 4 * glm::dot(turn, turn) - std::max(errors.x, errors.y) / 12);
    return weight * weight;
}

} // namespace

std::vector<glm::vec4> denoised(const std::vector<glm::vec4>& means, const std::vector<PixelStatistics>& statistics,
                                QSize size, int samples) {
    const auto count = float(samples);
    std::vector<Guide> guides(means.size());
    std::vector<Estimate> estimates(means.size()), filtered(means.size());
    forEachPixel(size, [&](int, int, size_t pixel) {
        const PixelStatistics& sums = statistics[pixel];
        guides[pixel] = {sums.normal / count, sums.distance / count};
        estimates[pixel] = estimateOf(means[pixel], sums, count);
    });
    for (const int step : {1, 2, 4, 8}) {
        forEachPixel(size, [&](int x, int y, size_t pixel) {
            Estimate sum;
            float total = 0;
            for (int v = std::max(y - step, y % step); v <= y + step && v < size.height(); v += step)
                for (int u = std::max(x - step, x % step); u <= x + step && u < size.width(); u += step) {
                    const size_t other = size_t(v) * size.width() + u;
                    const float weight = (u == x ? 2.0f : 1.0f) * (v == y ? 2.0f : 1.0f) *
                                         likeness(guides[pixel], guides[other], estimates[pixel], estimates[other]);
                    sum.value += weight * estimates[other].value;
                    sum.variance += weight * weight * estimates[other].variance;
                    total += weight;
                }
            filtered[pixel] = {sum.value / total, sum.variance / (total * total)};
        });
        estimates.swap(filtered);
    }
    std::vector<glm::vec4> colors(means.size());
    forEachPixel(size, [&](int, int, size_t pixel) {
        const PixelStatistics& sums = statistics[pixel];
        colors[pixel] = estimates[pixel].value * glm::vec4(divisorOf(sums, count), 1) + glm::vec4(sums.glow / count, 0);
    });
    return colors;
}

} // namespace lb
