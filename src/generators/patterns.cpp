#include "generators/patterns.h"

#include "generators/noise.h"

#include <glm/gtc/constants.hpp>

#include <functional>
#include <map>

namespace lb {
namespace {

Vec3 hills(Vec2 uv) {
    return Vec3(glm::smoothstep(0.15, 0.9, fractalNoise(uv + 0.31, 3, 6)));
}

Vec3 ripples(Vec2 uv) {
    const double radius = glm::length(uv - 0.5) * 2;
    return Vec3(0.3 + 0.3 * std::cos(radius * 7 * glm::pi<double>()) * glm::smoothstep(0.0, 1.0, 1 - radius));
}

/// Cloth that hangs along V, gathered towards its top.
Vec3 folds(Vec2 uv) {
    const double across = (uv.x - 0.5) * (1 + 0.7 * uv.y) + 0.16 * fractalNoise(uv, 2, 1) + 0.25 * uv.y * uv.y;
    const double turn = 2 * glm::pi<double>() * across;
    return Vec3(0.5 + 0.33 * std::sin(4 * turn) + 0.14 * std::sin(6.7 * turn + 3 * uv.y));
}

Vec3 checker(Vec2 uv) {
    const glm::ivec2 cell(uv * 8.0);
    return Vec3((cell.x + cell.y) % 2 == 0 ? 0.92 : 0.25);
}

/// Red grows with U and green with V. The dot in each cell marks its upper right.
Vec3 uvGrid(Vec2 uv) {
    const Vec2 within = glm::fract(uv * 8.0);
    const Vec2 cell = glm::floor(uv * 8.0);
    const bool isMark =
        std::min({within.x, within.y, 1 - within.x, 1 - within.y}) < 0.03 || glm::distance(within, Vec2(0.75)) < 0.09;
    return isMark ? Vec3(1) : Vec3(0.2 + 0.75 * cell / 7.0, 0.55) * (int(cell.x + cell.y) % 2 == 0 ? 1 : 0.82);
}

Vec3 noise(Vec2 uv) {
    return Vec3(glm::smoothstep(-0.1, 0.85, fractalNoise(uv, 12, 5)));
}

struct Brick {
    double face; ///< 1 on the brick, 0 in the joint.
    double shade;
};

Brick brickAt(Vec2 uv) {
    const Vec2 count(4, 10);
    Vec2 place = glm::fract(uv) * count;
    place.x = std::fmod(place.x + 0.5 * (int(place.y) % 2), count.x);
    const Vec2 fromEdge = (0.5 - glm::abs(glm::fract(place) - 0.5)) / count;
    return {glm::smoothstep(0.004, 0.011, std::min(fromEdge.x, fromEdge.y)), randomAt(int(place.x), int(place.y))};
}

Vec3 bricks(Vec2 uv) {
    const Brick brick = brickAt(uv);
    const Vec3 clay = glm::mix(Vec3(0.6, 0.28, 0.2), Vec3(0.78, 0.45, 0.3), brick.shade);
    return glm::mix(Vec3(0.5, 0.49, 0.46), clay, brick.face) * (0.85 + 0.3 * fractalNoise(uv, 32, 3));
}

/// Growth rings, cut lengthwise: each darkens slowly and ends at once.
Vec3 wood(Vec2 uv) {
    const double ring =
        glm::fract(14 * uv.y + 3.2 * fractalNoise(uv, 3, 2) + 0.35 * fractalNoise(uv * Vec2(1, 4), 6, 2));
    const double late = glm::smoothstep(0.1, 0.85, ring) * (1 - glm::smoothstep(0.85, 1.0, ring));
    const double pores = fractalNoise(uv * Vec2(1, 16), 8, 2);
    return glm::mix(Vec3(0.68, 0.44, 0.23), Vec3(0.42, 0.22, 0.1), late) * (0.84 + 0.3 * pores);
}

/// A midrib along V, and pairs of veins that curve away from it.
Vec3 veins(Vec2 uv) {
    const double across = std::abs(uv.x - 0.5);
    const double fromVein = std::abs(glm::fract(7 * (uv.y - across * (0.6 + 0.7 * across))) - 0.5) / 7;
    const double ribs =
        std::max(1 - glm::smoothstep(0.006, 0.018, across), 0.8 * (1 - glm::smoothstep(0.002, 0.012, fromVein)));
    const double mesh = 1 - glm::smoothstep(0.0, 0.04, std::abs(fractalNoise(uv, 22, 2) - 0.5));
    const Vec3 blade = glm::mix(Vec3(0.2, 0.42, 0.1), Vec3(0.33, 0.55, 0.14), fractalNoise(uv, 5, 3));
    return glm::mix(blade, Vec3(0.68, 0.78, 0.36), std::max(ribs, 0.15 * mesh));
}

/// A brush's scratches, which run along V.
Vec3 streaks(Vec2 uv) {
    return Vec3(0.7 + 0.3 * glm::smoothstep(0.2, 0.8, fractalNoise(uv * Vec2(40, 1), 2, 2)));
}

/// Bright in a net of cracks, and dark between them.
Vec3 cracks(Vec2 uv) {
    const double fromCrack = std::abs(fractalNoise(uv, 6, 4) - 0.5);
    return Vec3(std::exp(-fromCrack * 16) * (0.5 + 0.7 * fractalNoise(uv + 0.4, 4, 2)));
}

std::function<Vec3(Vec2)> normalsOf(double (*height)(Vec2)) {
    return [height](Vec2 uv) {
        constexpr double step = 1.0 / 512;
        const Vec2 slope = Vec2(height(uv + Vec2(step, 0)) - height(uv - Vec2(step, 0)),
                                height(uv + Vec2(0, step)) - height(uv - Vec2(0, step))) /
                           (2 * step);
        return glm::normalize(Vec3(-slope, 1)) * 0.5 + 0.5;
    };
}

} // namespace

Texture patternTexture(const QString& name) {
    const std::map<QString, std::function<Vec3(Vec2)>> patterns{
        {"hills", hills},
        {"ripples", ripples},
        {"checker", checker},
        {"uv-grid", uvGrid},
        {"noise", noise},
        {"bricks", bricks},
        {"wood", wood},
        {"veins", veins},
        {"streaks", streaks},
        {"cracks", cracks},
        {"folds", folds},
        {"noise-normals", normalsOf([](Vec2 uv) { return 0.012 * fractalNoise(uv, 16, 3); })},
        {"brick-normals",
         normalsOf([](Vec2 uv) { return 0.006 * brickAt(uv).face + 0.002 * fractalNoise(uv, 48, 1); })}};
    const auto& colorAt = patterns.at(name);
    constexpr int side = 512;
    QImage image(side, side, QImage::Format_RGBX64);
    for (int y = 0; y < side; ++y) {
        auto* row = reinterpret_cast<QRgba64*>(image.scanLine(y));
        for (int x = 0; x < side; ++x) {
            const Vec3 color = glm::clamp(colorAt(Vec2(x + 0.5, side - y - 0.5) / double(side)), 0.0, 1.0);
            const glm::uvec3 words(color * 65535.0 + 0.5);
            row[x] = qRgba64(quint16(words.r), quint16(words.g), quint16(words.b), 65535);
        }
    }
    return Texture(std::move(image));
}

} // namespace lb
