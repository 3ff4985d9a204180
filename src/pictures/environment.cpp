#include "pictures/environment.h"

#include "scene/scene.h"

#include <QtConcurrentMap>
#include <glm/gtc/constants.hpp>

#include <Eigen/Core>
#include <numeric>

namespace lb {
namespace {

constexpr int widestBackground = 4096;
constexpr int sharpestWidth = 1024;
constexpr int levelCount = 6;
constexpr double pi = glm::pi<double>();

Harmonics harmonicsOf(const Panorama& panorama) {
    // The square of each basis function's constant, times its band's share of the cosine lobe, over π.
    constexpr std::array<double, 9> scale{1 / 4.,   1 / 2.,  1 / 2.,   1 / 2.,  15 / 16.,
                                          15 / 16., 5 / 64., 15 / 16., 15 / 64.};
    Harmonics sums{};
    for (int y = 0; y < panorama.height; ++y) {
        const double solidAngle = panorama.solidAngleIn(y);
        for (int x = 0; x < panorama.width; ++x) {
            const Vec3 d = panorama.directionOf(x, y);
            const std::array<double, 9> basis{
                1, d.y, d.z, d.x, d.x * d.y, d.y * d.z, 3 * d.z * d.z - 1, d.x * d.z, d.x * d.x - d.y * d.y};
            for (size_t i = 0; i < sums.size(); ++i)
                sums[i] += Vec3(panorama.row(y)[x]) * (basis[i] * scale[i] / pi * solidAngle);
        }
    }
    return sums;
}

/// Adds a source, read at one direction and bilinearly, to a whole row: along a row the reading only shifts sideways.
[[gnu::flatten]] void addShifted(std::vector<Eigen::Array4f>& row, const Panorama& source, Vec3 firstDirection,
                                 float weight) {
    const double v = std::clamp(std::acos(std::clamp(firstDirection.y, -1.0, 1.0)) / pi * source.height - 0.5, 0.0,
                                source.height - 1.0);
    const glm::vec3* upper = source.row(int(v));
    const glm::vec3* lower = source.row(std::min(int(v) + 1, source.height - 1));
    const auto down = float(v - int(v));
    std::vector<Eigen::Array4f> line(size_t(source.width));
    for (size_t x = 0; x < line.size(); ++x) {
        const glm::vec3 color = (upper[x] + (lower[x] - upper[x]) * down) * weight;
        line[x] = {color.r, color.g, color.b, 0};
    }

    const auto start = float((1.5 + std::atan2(firstDirection.x, -firstDirection.z) / (2 * pi)) * source.width - 0.5);
    // Widths are powers of two, so the pixels that lie one of the source's apart are read at the same fraction.
    const size_t apart = row.size() / line.size();
    const size_t wrap = line.size() - 1;
    for (size_t first = 0; first < apart; ++first) {
        const float u = start + float(first) / float(apart);
        const float right = u - std::floor(u);
        for (size_t x = first, left = size_t(u); x < row.size(); x += apart, ++left)
            row[x] += line[left & wrap] * (1 - right) + line[(left + 1) & wrap] * right;
    }
}

/// Křivánek and Colbert (2008): each direction of the lobe is read from a copy as coarse as its share of the lobe.
Panorama blurred(const std::vector<Panorama>& copies, int level, bool hasHarshLamp) {
    const double alpha = std::pow(double(level) / (levelCount - 1), 2);
    const int taps = hasHarshLamp ? std::max(48 << level, 768) : 48 << level; // Too few would each show as a streak.
    Panorama result(sharpestWidth >> level, sharpestWidth >> (level + 1));
    std::vector<int> rows(size_t(result.height));
    std::iota(rows.begin(), rows.end(), 0);
    QtConcurrent::blockingMap(rows, [&](int y) {
        const Axes frame = axesLookingAlong(result.directionOf(0, y));
        double total = 0;
        std::vector<Eigen::Array4f> sums(size_t(result.width), Eigen::Array4f::Zero());
        for (int tap = 0; tap < taps; ++tap) {
            const double u = (tap + 0.5) / taps;
            const double fromAxis = 2 * std::atan(alpha * std::sqrt(u / (1 - u)));
            const double turn = tap * pi * (3 - std::sqrt(5.0));
            if (fromAxis >= pi / 2)
                break;
            const double solidAngle = 4 * pi * std::pow(alpha / (1 - u + alpha * alpha * u), 2) / taps;
            const double copy = std::log2(std::sqrt(solidAngle) * sharpestWidth / (2 * pi)) + 1;
            const Vec3 direction = frame.forward * std::cos(fromAxis) +
                                   (frame.right * std::cos(turn) + frame.up * std::sin(turn)) * std::sin(fromAxis);
            addShifted(sums, copies[size_t(std::clamp(int(copy), level, int(copies.size()) - 1))], direction,
                       float(std::cos(fromAxis)));
            total += std::cos(fromAxis);
        }
        std::ranges::transform(sums, result.row(y), [&](const Eigen::Array4f& sum) {
            return glm::vec3(sum[0], sum[1], sum[2]) / float(total);
        });
    });
    return result;
}

} // namespace

Environment::Environment(Panorama picture) : background(std::move(picture)) {
    if (background.width > widestBackground || background.height > widestBackground)
        background = background.resized(widestBackground, widestBackground / 2);
    Panorama sharpest = background.resized(sharpestWidth, sharpestWidth / 2);
    whole = harmonicsOf(sharpest.resized(sharpestWidth / 4, sharpestWidth / 8));
    SplitPanorama split = splitOffSources(std::move(sharpest));
    sources = split.sources;
    withoutAny = harmonicsOf(split.withoutAny);

    std::vector<Panorama> copies;
    copies.push_back(std::move(split.withoutSmall));
    while (copies.back().width > 16)
        copies.push_back(copies.back().resized(copies.back().width / 2, copies.back().height / 2));
    withoutSmall = harmonicsOf(copies[2]);
    prefiltered.push_back(copies[0]);
    for (int level = 1; level < levelCount; ++level)
        prefiltered.push_back(blurred(copies, level, hasHarshLamp()));
}

bool Environment::hasHarshLamp() const {
    constexpr double ringingContrast = 25;
    return std::ranges::any_of(
        sources, [](const BrightSource& source) { return !source.isSmall && source.contrast > ringingContrast; });
}

std::vector<BrightSource> Environment::sourcesUnder(const EnvironmentSettings& settings) const {
    std::vector<BrightSource> shining = sources;
    if (!settings.shadow && !hasHarshLamp())
        std::erase_if(shining, [](const BrightSource& source) { return !source.isSmall; });
    return shining;
}

Harmonics Environment::harmonicsUnder(const EnvironmentSettings& settings) const {
    Harmonics kept = !settings.lightsMatteBySources()                  ? whole
                     : sourcesUnder(settings).size() == sources.size() ? withoutAny
                                                                       : withoutSmall;
    std::fill(kept.begin() + settings.bands * settings.bands, kept.end(), Vec3(0));
    return kept;
}

} // namespace lb
