#include "measured/measurement.h"

#include "scene/color.h"

#include <QtConcurrent>
#include <glm/gtc/constants.hpp>
#include <numeric>

namespace lb {
namespace {

double halfAngleAt(double place, int count) {
    return glm::half_pi<double>() * (place / count) * (place / count);
}

/// Cells that reach under the horizon are still blended with their neighbours, so they take the values at it.
Vec3 aboveHorizon(Vec3 direction) {
    constexpr double lowest = 0.03;
    return direction.z >= lowest ? direction : glm::normalize(Vec3(direction.x, direction.y, lowest));
}

} // namespace

std::pair<Vec3, Vec3> directionsAt(double thetaH, double thetaD, double phiD, double phiH) {
    const Vec2 heading(std::cos(phiH), std::sin(phiH));
    const Vec3 half(std::sin(thetaH) * heading, std::cos(thetaH));
    const Vec3 across(-heading.y, heading.x, 0);
    const Vec3 aside = std::sin(thetaD) * (std::cos(phiD) * glm::cross(across, half) + std::sin(phiD) * across);
    return {std::cos(thetaD) * half + aside, std::cos(thetaD) * half - aside};
}

Measurement Measurement::of(const Brdf& brdf, Cell cellCounts) {
    Measurement table{cellCounts};
    table.values.resize(table.indexOf({.turn = cellCounts.turn}));
    const auto angle = [](int cell, int count, double turns) {
        return glm::two_pi<double>() * turns * (cell + 0.5) / count;
    };
    std::vector<int> turns(size_t(cellCounts.turn), 0);
    std::iota(turns.begin(), turns.end(), 0);
    QtConcurrent::blockingMap(turns, [&](int turn) {
        for (int row = 0; row < cellCounts.grain * cellCounts.difference; ++row) {
            for (Cell cell{0, row % cellCounts.difference, turn, row / cellCounts.difference};
                 cell.half < cellCounts.half; ++cell.half) {
                const auto [toLight, toCamera] = directionsAt(
                    halfAngleAt(cell.half + 0.5, cellCounts.half), angle(cell.difference, cellCounts.difference, 0.25),
                    angle(turn, cellCounts.turn, 1), angle(cell.grain, cellCounts.grain, 1));
                const Color value = brdf(aboveHorizon(toLight), aboveHorizon(toCamera));
                table.values[table.indexOf(cell)] =
                    std::isfinite(value.r + value.g + value.b) ? glm::clamp(value, 0.0, 1e7) : Color(0);
            }
        }
    });
    table.findLikeness();
    return table;
}

void Measurement::findLikeness() {
    // With the light straight above, θd equals θh.
    const auto headOn = [&](int half) {
        const int difference = int(halfAngleAt(half + 0.5, counts.half) / glm::half_pi<double>() * counts.difference);
        Color sum(0);
        for (int grain = 0; grain < counts.grain; ++grain)
            sum += values[indexOf({half, difference, 0, grain})];
        return sum / double(counts.grain);
    };
    const int horizon = int(counts.half * std::sqrt(0.5));
    const Color body = headOn(horizon * 7 / 8);
    const double halfPeak = luminance(headOn(0) + body) / 2;
    Color albedo(0);
    double halfWidth = 0;
    for (int half = 0; half < horizon; ++half) {
        const double angle = halfAngleAt(half + 0.5, counts.half);
        const double step = halfAngleAt(half + 1, counts.half) - halfAngleAt(half, counts.half);
        albedo += headOn(half) * glm::two_pi<double>() * std::sin(4 * angle) * step;
        halfWidth = luminance(headOn(half)) >= halfPeak ? angle : halfWidth;
    }
    constexpr double halfWidthOfGgx = 0.643; // In units of its α.
    const Color matte = glm::min(glm::pi<double>() * body, albedo);
    likeness = {matte, albedo - matte, std::sqrt(std::clamp(halfWidth / halfWidthOfGgx, 0.005, 0.5))};
}

} // namespace lb
