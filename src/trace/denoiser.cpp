// An à-trous filter (Dammertz et al., 2010) that compares patches of 3×3 pixels in units of their variance
// (Rousselle et al., 2012). What one pixel gives, the other takes, so only lone fireflies lose light.
// Curved surfaces then get back the shading that it has flattened: see shading_fit.h and shading_detail.h.

#include "trace/denoiser.h"

#include "trace/shading_detail.h"
#include "trace/shading_fit.h"

#include <QPoint>
#include <QtConcurrentMap>

#include <array>
#include <numeric>

namespace lb {
namespace {

struct FilterPass {
    int step;
    float tolerance; ///< Pixels share nothing if their squared difference is so many times its variance.
};

/// The last takes out the pattern that the wide ones leave.
constexpr std::array<FilterPass, 5> filterPasses{{{1, 4}, {2, 9}, {4, 9}, {8, 9}, {1, 9}}};

// A pass looks at a neighbour's neighbour, and at the patch around that. Two steps before them look one pixel far.
constexpr int reachOfFilter() {
    int reach = 2 + shadingFitReach + shadingDetailReach;
    for (const FilterPass& pass : filterPasses)
        reach += 2 * pass.step + 1;
    return reach;
}
static_assert(reachOfFilter() <= denoiserReach);

/// A pixel keeps its links to four neighbours in the lanes of one vector. The other four keep theirs to it.
constexpr std::array<QPoint, 4> linkDirections{{{1, 0}, {0, 1}, {1, 1}, {-1, 1}}};
constexpr std::array<float, 4> fullLinks{0.5F, 0.5F, 0.33F, 0.33F};

/// Keeps the light on a black surface finite.
constexpr float leastAlbedo = 0.02F;

template <class Vector>
float squareOf(Vector vector) {
    return glm::dot(vector, vector);
}

/// What a pixel shows. That is nearly free of noise, except in glass, where paths go two ways.
struct SurfaceGuide {
    glm::vec3 normal{0};
    float distance = 0;
    glm::vec3 rootOfAlbedo{0};
    glm::vec2 variance{0}; ///< Of the normal and of that root.

    /// From 1 on, the two share no light.
    float unlikeness(const SurfaceGuide& other) const {
        const float depthStep = (distance - other.distance) / (distance + other.distance + 1e-6F);
        const glm::vec2 noise = 30.0F * (variance + other.variance);
        return 14 * std::max(squareOf(normal - other.normal) - noise.x, 0.0F) + 100 * depthStep * depthStep +
               50 * std::max(squareOf(rootOfAlbedo - other.rootOfAlbedo) - noise.y, 0.0F);
    }
};

/// The light on a pixel's surface, with its alpha, and the variances of both.
struct LightEstimate {
    glm::vec4 value{0};
    glm::vec2 variance{0};
};

/// Of the light and of alpha. A channel counts as much as the surface shows of it.
glm::vec2 squaresOf(glm::vec4 difference, glm::vec3 albedo) {
    return {squareOf(glm::vec3(difference) * albedo) / squareOf(albedo), difference.a * difference.a};
}

class LightFilter {
public:
    LightFilter(const std::vector<glm::vec4>& means, const std::vector<PixelStatistics>& statistics, QSize size,
                int samples)
        : m_statistics(statistics), m_width(size.width()), m_height(size.height()), m_guides(means.size()),
          m_light(means.size()), m_next(means.size()), m_errors(means.size()), m_links(means.size()),
          m_totals(means.size()) {
        forEachPixel([&](QPoint, size_t pixel) { start(pixel, means[pixel]); });
        if (samples == 1)
            update([&](QPoint at, size_t pixel) {
                return LightEstimate{m_light[pixel].value, varianceOfOneSample(at)};
            });
        else
            update([&](QPoint at, size_t) { return withoutFirefly(at); });
        update([&](QPoint at, size_t pixel) { return LightEstimate{m_light[pixel].value, steadiedVariance(at)}; });
        m_unfiltered = m_light;
    }

    void run(FilterPass pass) {
        forEachPixel([&](QPoint at, size_t pixel) { m_errors[pixel] = errorsOf(at, pass); });
        forEachPixel([&](QPoint at, size_t pixel) { m_links[pixel] = linksOf(at, pass.step); });
        forEachPixel([&](QPoint at, size_t pixel) {
            float total = 1;
            forEachLink(at, pass.step, [&](size_t, float link) { total += link; });
            m_totals[pixel] = total;
        });
        update([&](QPoint at, size_t) { return mixed(at, pass.step); });
    }

    /// Each of the two errs in its own way, so a mix of them is better than either.
    void mixInFittedShading(float boldness) {
        std::vector<glm::vec3> noisy(m_light.size());
        forEachPixel([&](QPoint, size_t pixel) { noisy[pixel] = m_unfiltered[pixel].value; });
        const auto likeness = [&](size_t middle, size_t other) {
            const float error =
                squaresApart(middle, other).x /
                (boldness * (m_unfiltered[middle].variance.x + m_unfiltered[other].variance.x) + 1e-12F);
            const float ofSurfaces = std::max(0.0F, 1 - 0.3F * m_guides[middle].unlikeness(m_guides[other]));
            return ofSurfaces * ofSurfaces / (1 + error * error);
        };
        const std::vector<glm::vec4> fits = fittedShading(noisy, normals(), {m_width, m_height}, likeness);
        forEachPixel([&](QPoint, size_t pixel) {
            glm::vec4& light = m_light[pixel].value;
            const glm::vec3 change =
                (glm::vec3(fits[pixel]) - fits[pixel].w * glm::vec3(light)) / (fits[pixel].w + 0.1F);
            light += 0.35F * glm::vec4(glm::max(change, -glm::abs(glm::vec3(light))), 0);
        });
    }

    void restoreShadingDetail() {
        std::vector<glm::vec3> taken(m_light.size());
        forEachPixel([&](QPoint, size_t pixel) { taken[pixel] = m_unfiltered[pixel].value - m_light[pixel].value; });
        const std::vector<glm::vec3> details = shadingDetailIn(taken, normals(), {m_width, m_height});
        forEachPixel([&](QPoint, size_t pixel) {
            glm::vec4& light = m_light[pixel].value;
            light += glm::vec4(glm::max(details[pixel], -0.5F * glm::abs(glm::vec3(light))), 0);
        });
    }

    /// The light on its surfaces again.
    std::vector<glm::vec4> colors() && {
        forEachPixel([&](QPoint, size_t pixel) {
            m_errors[pixel] = m_light[pixel].value * glm::vec4(divisorOf(pixel), 1) +
                              glm::vec4(m_statistics[pixel].glow / m_statistics[pixel].samples, 0);
        });
        return std::move(m_errors);
    }

private:
    template <class Work>
    void forEachPixel(const Work& work) const {
        std::vector<int> rows(size_t(m_height), 0);
        std::iota(rows.begin(), rows.end(), 0);
        QtConcurrent::blockingMap(rows, [&](int y) { forEachInRow(y, work); });
    }

    template <class Work>
    [[gnu::flatten]] void forEachInRow(int y, const Work& work) const {
        for (int x = 0; x < m_width; ++x)
            work(QPoint(x, y), indexOf({x, y}));
    }

    template <class Estimate>
    void update(const Estimate& estimate) {
        forEachPixel([&](QPoint at, size_t pixel) { m_next[pixel] = estimate(at, pixel); });
        m_light.swap(m_next);
    }

    template <class Visit>
    void forEachLink(QPoint at, int step, const Visit& visit) const {
#pragma GCC unroll 4
        for (int lane = 0; lane < 4; ++lane) {
            const QPoint offset = linkDirections[size_t(lane)] * step;
            if (contains(at + offset))
                visit(indexOf(at + offset), m_links[indexOf(at)][lane]);
            if (contains(at - offset))
                visit(indexOf(at - offset), m_links[indexOf(at - offset)][lane]);
        }
    }

    template <class Value>
    auto meanAround(QPoint at, const Value& valueOf) const {
        decltype(valueOf(0)) sum(0);
        const auto left = size_t(at.x() > 0);
        const auto right = size_t(at.x() + 1 < m_width);
        for (const int y : {std::max(at.y() - 1, 0), at.y(), std::min(at.y() + 1, m_height - 1)}) {
            const size_t middle = indexOf({at.x(), y});
            sum += valueOf(middle - left) + valueOf(middle) + valueOf(middle + right);
        }
        return sum * (1.0F / 9);
    }

    std::vector<glm::vec3> normals() const {
        std::vector<glm::vec3> all(m_guides.size());
        std::ranges::transform(m_guides, all.begin(), &SurfaceGuide::normal);
        return all;
    }

    bool contains(QPoint at) const { return at.x() >= 0 && at.x() < m_width && at.y() >= 0 && at.y() < m_height; }
    size_t indexOf(QPoint at) const { return size_t(at.y()) * size_t(m_width) + size_t(at.x()); }
    size_t nearestTo(QPoint at) const {
        return indexOf({std::clamp(at.x(), 0, m_width - 1), std::clamp(at.y(), 0, m_height - 1)});
    }

    /// It shrinks with the share of the pixel that is covered, as the light does.
    glm::vec3 divisorOf(size_t pixel) const {
        return glm::max(m_statistics[pixel].albedo, 2 * leastAlbedo * m_statistics[pixel].hits) /
                   m_statistics[pixel].samples +
               1e-6F;
    }

    void start(size_t pixel, glm::vec4 mean) {
        const PixelStatistics& sums = m_statistics[pixel];
        const glm::vec3 normal = sums.normal / sums.samples;
        const glm::vec3 albedo = glm::max(sums.albedo / sums.samples, 0.0F);
        const glm::vec2 guideSpread(sums.hits / sums.samples - squareOf(normal),
                                    (sums.albedoSquared / sums.samples - squareOf(albedo)) /
                                        (4 * (glm::dot(albedo, glm::vec3(1 / 3.0F)) + leastAlbedo)));
        m_guides[pixel] = {normal, sums.distance / std::max(sums.hits, 1.0F), glm::sqrt(albedo),
                           glm::max(guideSpread, 0.0F) / sums.samples};
        const glm::vec3 light = glm::vec3(mean) - sums.glow / sums.samples;
        const glm::vec3 divisor = divisorOf(pixel);
        const glm::vec2 spread = glm::vec2(sums.lightSquared, sums.alphaSquared) / sums.samples -
                                 glm::vec2(squareOf(light), mean.a * mean.a);
        m_light[pixel] = {{light / divisor, mean.a},
                          glm::max(spread, 0.0F) / glm::vec2(squareOf(divisor), 1) / std::max(sums.samples - 1, 1.0F)};
    }

    /// One sample has no spread. An edge or a ramp is straight in some direction, and noise in none.
    glm::vec2 varianceOfOneSample(QPoint at) const {
        glm::vec2 least(INFINITY);
        for (const QPoint direction : linkDirections) {
            const glm::vec4 bend = m_light[nearestTo(at + direction)].value + m_light[nearestTo(at - direction)].value -
                                   2.0F * m_light[indexOf(at)].value;
            least = glm::min(least, squaresOf(bend, divisorOf(indexOf(at))));
        }
        return 4.0F * least;
    }

    /// One or two samples that outshine all around them would be spread into a blot.
    LightEstimate withoutFirefly(QPoint at) const {
        constexpr float mostTimesBrighter = 1.5F;
        const size_t pixel = indexOf(at);
        const LightEstimate& own = m_light[pixel];
        const glm::vec3 albedo = divisorOf(pixel);
        const float square = squaresOf(own.value, albedo).x;
        if (own.variance.x <= 0.4F * square)
            return own;
        float brightest = 0;
        for (const QPoint direction : linkDirections)
            for (const size_t other : {nearestTo(at + direction), nearestTo(at - direction)})
                brightest = other == pixel ? brightest : std::max(brightest, squaresOf(m_light[other].value, albedo).x);
        const float kept = std::min(mostTimesBrighter * std::sqrt(brightest / (square + 1e-20F)), 1.0F);
        return {own.value * glm::vec4(kept, kept, kept, 1), own.variance * glm::vec2(kept * kept, 1)};
    }

    /// A pixel whose samples all missed a light has no spread, though its neighbours show that it is noisy.
    glm::vec2 steadiedVariance(QPoint at) const {
        return 0.5F *
               (m_light[indexOf(at)].variance + meanAround(at, [&](size_t pixel) { return m_light[pixel].variance; }));
    }

    glm::vec2 squaresApart(size_t pixel, size_t other) const {
        return squaresOf(m_light[pixel].value - m_light[other].value,
                         m_guides[pixel].rootOfAlbedo * m_guides[other].rootOfAlbedo + leastAlbedo);
    }

    glm::vec4 errorsOf(QPoint at, FilterPass pass) const {
        constexpr float most = 4; // One pixel alone does not cut all links of its patch.
        const size_t pixel = indexOf(at);
        glm::vec4 errors(0);
#pragma GCC unroll 4
        for (int lane = 0; lane < 4; ++lane) {
            const size_t other = nearestTo(at + linkDirections[size_t(lane)] * pass.step);
            const glm::vec2 ratios = squaresApart(pixel, other) /
                                     (pass.tolerance * (m_light[pixel].variance + m_light[other].variance) + 1e-12F);
            errors[lane] = std::min(most, std::max(ratios.x, ratios.y));
        }
        return errors;
    }

    glm::vec4 linksOf(QPoint at, int step) const {
        glm::vec4 links = meanAround(at, [&](size_t pixel) { return m_errors[pixel]; });
#pragma GCC unroll 4
        for (int lane = 0; lane < 4; ++lane) {
            const SurfaceGuide& other = m_guides[nearestTo(at + linkDirections[size_t(lane)] * step)];
            const float likeness = std::max(0.0F, 1 - links[lane] - m_guides[indexOf(at)].unlikeness(other));
            links[lane] = fullLinks[size_t(lane)] * likeness * likeness;
        }
        return links;
    }

    /// Both ends of a link divide it by the same total, so no light is lost.
    LightEstimate mixed(QPoint at, int step) const {
        const size_t pixel = indexOf(at);
        LightEstimate sum{m_light[pixel].value};
        float kept = 1;
        forEachLink(at, step, [&](size_t other, float link) {
            if (link == 0)
                return;
            const float share = link / std::max(m_totals[pixel], m_totals[other]);
            sum.value += share * (m_light[other].value - m_light[pixel].value);
            sum.variance += share * share * m_light[other].variance;
            kept -= share;
        });
        sum.variance += kept * kept * m_light[pixel].variance;
        return sum;
    }

    const std::vector<PixelStatistics>& m_statistics;
    int m_width;
    int m_height;
    std::vector<SurfaceGuide> m_guides;
    std::vector<LightEstimate> m_light;
    std::vector<LightEstimate> m_next;
    std::vector<glm::vec4> m_errors;
    std::vector<glm::vec4> m_links;
    std::vector<float> m_totals;
    std::vector<LightEstimate> m_unfiltered;
};

} // namespace

std::vector<glm::vec4> denoised(const std::vector<glm::vec4>& means, const std::vector<PixelStatistics>& statistics,
                                QSize size, int samples) {
    LightFilter filter(means, statistics, size, samples);
    // With many samples, a difference of a few deviations is more likely detail than noise.
    const float boldness = std::min(1.0F, std::sqrt(32.0F / float(samples)));
    for (const FilterPass& pass : filterPasses)
        filter.run({pass.step, pass.tolerance * boldness});
    if (samples >= 8) { // With fewer, they would bring back more noise than detail.
        filter.mixInFittedShading(boldness);
        filter.restoreShadingDetail();
    }
    return std::move(filter).colors();
}

} // namespace lb
