#include "bake/blotches.h"

#include "scene/color.h"

#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

constexpr float diffusionRate = 0.22F;

/// A Gaussian blur of the given variance in texels, which follows the links.
template <class Texel>
std::vector<Texel> diffused(std::vector<Texel> values, const TexelLinks& links, float variance,
                            const Progress& progress) {
    std::vector<Texel> before;
    for (int pass = int(variance / (2 * diffusionRate)); pass > 0 && !progress.cancelled; --pass) {
        before = values;
        for (const auto& [a, b] : links) {
            const Texel flow = (before[b] - before[a]) * diffusionRate;
            values[a] += flow;
            values[b] -= flow;
        }
    }
    return values;
}

} // namespace

void removeSpecks(std::vector<glm::vec4>& values, const std::vector<float>& variances, const TexelLinks& links) {
    struct Around {
        glm::vec3 sum{0};
        float count = 0;
        float brightest = 0;
    };
    std::vector<Around> around(values.size());
    for (const auto& [a, b] : links) {
        for (const auto& [texel, other] : {std::pair(a, b), {b, a}}) {
            around[texel].sum += glm::vec3(values[other]);
            ++around[texel].count;
            around[texel].brightest = std::max(around[texel].brightest, float(luminance(glm::vec3(values[other]))));
        }
    }
    for (size_t texel = 0; texel < values.size(); ++texel) {
        // What a single sample adds to a mean is about that mean's standard error.
        const float excess = float(luminance(glm::vec3(values[texel]))) - around[texel].brightest;
        if (around[texel].count >= 3 && excess > around[texel].brightest && excess * excess < 2 * variances[texel])
            values[texel] = {around[texel].sum / around[texel].count, values[texel].a};
    }
}

// Wiener shrinkage of the bands of a Laplacian pyramid.
void removeBlotches(std::vector<glm::vec4>& values, const std::vector<float>& variances, const TexelLinks& links,
                    const Progress& progress) {
    constexpr float caution = 3; // Noise varies, and its peaks are what the eye finds.
    std::vector<glm::vec3> coarse(values.begin(), values.end());
    std::vector<glm::vec3> kept(values.size(), glm::vec3(0));
    std::vector<float> noise = variances;
    float blurred = 3; // By the smoothing before.
    for (const float next : {9.0F, 27.0F}) {
        const std::vector<glm::vec3> finer = std::exchange(coarse, diffused(coarse, links, next - blurred, progress));
        std::vector<glm::vec2> power(values.size());
        for (size_t texel = 0; texel < values.size(); ++texel) {
            const auto detail = float(luminance(finer[texel] - coarse[texel]));
            power[texel] = {detail * detail, noise[texel]};
        }
        power = diffused(std::move(power), links, next / 2, progress);
        // Of white noise, the difference of two Gaussian blurs lets this share through.
        const float passed = (1 / blurred + 1 / next - 4 / (blurred + next)) / (4 * glm::pi<float>());
        for (size_t texel = 0; texel < values.size(); ++texel) {
            const float share = 1 - caution * passed * power[texel].y / std::max(power[texel].x, 1e-30F);
            kept[texel] += std::max(share, 0.0F) * (finer[texel] - coarse[texel]);
            noise[texel] = power[texel].y;
        }
        blurred = next;
    }
    for (size_t texel = 0; texel < values.size(); ++texel)
        values[texel] = {coarse[texel] + kept[texel], values[texel].a};
}

} // namespace lb
