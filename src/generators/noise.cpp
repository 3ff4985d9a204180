#include "generators/noise.h"

#include <cstdint>

namespace lb {
namespace {

double valueNoise(Vec2 point, int cells) {
    const Vec2 scaled = glm::fract(point) * double(cells);
    const glm::ivec2 cell(scaled);
    const Vec2 t = glm::fract(scaled);
    const Vec2 eased = t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
    const auto corner = [&](int x, int y) { return randomAt((cell.x + x) % cells + cells, (cell.y + y) % cells); };
    return glm::mix(glm::mix(corner(0, 0), corner(1, 0), eased.x), glm::mix(corner(0, 1), corner(1, 1), eased.x),
                    eased.y);
}

} // namespace

double randomAt(int x, int y) {
    uint32_t bits = uint32_t(x) * 0x9E3779B1U + uint32_t(y) * 0x85EBCA77U + 1;
    for (int round = 0; round < 2; ++round)
        bits = (bits ^ (bits >> 15)) * 0x2C1B3C6DU;
    return (bits >> 8) / double(1 << 24);
}

double fractalNoise(Vec2 point, int cells, int octaves) {
    double sum = 0;
    double total = 0;
    for (int octave = 0; octave < octaves; ++octave) {
        const double weight = std::pow(0.47, octave);
        sum += weight * valueNoise(point, cells << octave);
        total += weight;
    }
    return sum / total;
}

} // namespace lb
