#pragma once

#include <glm/glm.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace lb {

/// Evenly spaced points that fill a box. Values at them lie in one vector, with X running fastest.
struct Lattice {
    glm::ivec3 size{1};
    glm::vec3 origin{0};
    float step = 1;

    /// As fine as it can be with about 2.5 million points, and at most the 256 a side that OpenGL 3.3 promises.
    static Lattice around(glm::vec3 low, glm::vec3 high) {
        constexpr int margin = 4;
        const glm::vec3 extent = high - low;
        Lattice lattice{.step = std::max({extent.x, extent.y, extent.z, 1e-4F}) / 244};
        for (;; lattice.step *= 1.02F) {
            lattice.size = glm::ivec3(glm::ceil(extent / lattice.step)) + 1 + 2 * margin;
            lattice.origin = (low + high - glm::vec3(lattice.size - 1) * lattice.step) / 2.0F;
            if (lattice.count() <= 2'500'000)
                return lattice;
        }
    }

    size_t count() const { return size_t(size.x) * size_t(size.y) * size_t(size.z); }
    ptrdiff_t offsetOf(glm::ivec3 point) const {
        return point.x + ptrdiff_t(size.x) * (point.y + ptrdiff_t(size.y) * point.z);
    }
    glm::vec3 placeOf(glm::vec3 position) const { return (position - origin) / step; }

    /// Shares a value out among the eight points around a position.
    template <class T>
    void splat(std::vector<T>& values, glm::vec3 position, T value) const {
        const glm::vec3 place = placeOf(position);
        const glm::ivec3 first(place);
        const glm::vec3 far = place - glm::vec3(first);
        for (int corner = 0; corner < 8; ++corner) {
            const glm::ivec3 side(corner & 1, (corner >> 1) & 1, corner >> 2);
            const glm::vec3 weights = glm::mix(1.0F - far, far, glm::bvec3(side));
            values[size_t(offsetOf(first + side))] += value * (weights.x * weights.y * weights.z);
        }
    }

    /// A Gaussian, without its factor. It spreads from the points that hold anything, since those are few.
    template <class T>
    void blur(std::vector<T>& values, float sigmaInSteps) const {
        const int reach = int(std::ceil(2.5F * sigmaInSteps));
        std::vector<float> weights(size_t(reach) + 1);
        for (size_t away = 0; away < weights.size(); ++away)
            weights[away] = std::exp(-float(away * away) / (2 * sigmaInSteps * sigmaInSteps));
        std::vector<T> sharp;
        for (int axis = 0; axis < 3; ++axis) {
            sharp.assign(count(), T(0));
            sharp.swap(values);
            const ptrdiff_t stride =
                std::array{offsetOf({1, 0, 0}), offsetOf({0, 1, 0}), offsetOf({0, 0, 1})}[size_t(axis)];
            for (ptrdiff_t from = 0; from < std::ssize(sharp); ++from) {
                if (sharp[size_t(from)] == T(0))
                    continue;
                const auto along = int(from / stride % size[axis]);
                for (int away = std::max(-reach, -along); away <= std::min(reach, size[axis] - 1 - along); ++away)
                    values[size_t(from + away * stride)] += sharp[size_t(from)] * weights[size_t(std::abs(away))];
            }
        }
    }
};

/// Calls `visit(position, share)` for points that cover a triangle at most `spacing` apart, however long and thin it
/// is. The shares add up to 1.
template <class Visit>
void forEachPointOn(std::array<glm::vec3, 3> corners, float spacing, Visit visit) {
    const auto side = [&](size_t from) { return glm::distance(corners[from], corners[(from + 1) % 3]); };
    const std::array sides{side(0), side(1), side(2)};
    const auto longest = std::ranges::max_element(sides);
    if (*longest <= spacing)
        return visit((corners[0] + corners[1] + corners[2]) / 3.0F, 1.0F);

    // In columns that stand on the longest side.
    std::rotate(corners.begin(), corners.begin() + (longest - sides.begin()), corners.end());
    const glm::vec3 base = corners[1] - corners[0];
    const float peak = std::clamp(glm::dot(corners[2] - corners[0], base) / glm::dot(base, base), 1e-6F, 1 - 1e-6F);
    const glm::vec3 rise = corners[2] - corners[0] - base * peak;
    const int columns = int(std::ceil(*longest / spacing));
    const auto alongOf = [&](int column) { return (float(column) + 0.5F) / float(columns); };
    const auto heightOf = [&](int column) {
        return std::min(alongOf(column) / peak, (1 - alongOf(column)) / (1 - peak));
    };
    float total = 0;
    for (int column = 0; column < columns; ++column)
        total += heightOf(column);
    for (int column = 0; column < columns; ++column) {
        const float height = heightOf(column);
        const int rows = std::max(int(std::ceil(height * glm::length(rise) / spacing)), 1);
        for (int row = 0; row < rows; ++row)
            visit(corners[0] + base * alongOf(column) + rise * (height * (float(row) + 0.5F) / float(rows)),
                  height / (total * float(rows)));
    }
}

} // namespace lb
