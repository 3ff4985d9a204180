#include "geometry/occlusion.h"

#include <glm/gtc/constants.hpp>

#include <bit>
#include <numeric>

namespace lb {
namespace {

constexpr int gridSide = OcclusionVolume::side;

/// One bit a cell, one word a row along X.
struct BitGrid {
    std::vector<uint64_t> rows = std::vector<uint64_t>(size_t(gridSide) * gridSide);

    uint64_t& row(int y, int z) { return rows[size_t(z) * gridSide + size_t(y)]; }
    /// Bit x is the cell at (x, y, z) + offset; nothing lies outside.
    uint64_t shifted(int y, int z, glm::ivec3 offset) const {
        y += offset.y;
        z += offset.z;
        const uint64_t bits =
            y < 0 || z < 0 || y >= gridSide || z >= gridSide ? 0 : rows[size_t(z) * gridSide + size_t(y)];
        return offset.x >= 0 ? bits >> offset.x : bits << -offset.x;
    }
};

BitGrid cellsTouchedBy(const Mesh& mesh, const std::vector<bool>& blocks) {
    constexpr auto scale = float(gridSide / 2.0 / OcclusionVolume::halfWidth);
    constexpr float pointsPerCell = 2.5F;
    BitGrid solid;
    for (size_t index = 0; index < mesh.parts.size(); ++index) {
        const Part& part = mesh.parts[index];
        if (part.primitive != Primitive::Triangles || part.aside != Aside::No || !blocks[index])
            continue;
        for (uint32_t first = part.first; first < part.first + part.count; first += 3) {
            const glm::vec3 tip = mesh.corner(first) * scale + gridSide / 2.0F;
            const glm::vec3 left = (mesh.corner(first + 1) - mesh.corner(first)) * scale;
            const glm::vec3 right = (mesh.corner(first + 2) - mesh.corner(first)) * scale;
            const int lines = int(pointsPerCell * std::max(glm::length(left), glm::length(right))) + 1;
            const float width = pointsPerCell * glm::distance(left, right);
            for (int line = 0; line < lines; ++line) {
                const float along = (float(line) + 0.5F) / float(lines);
                const int points = int(width * along) + 1;
                for (int point = 0; point < points; ++point) {
                    const glm::ivec3 cell(tip + glm::mix(left, right, (float(point) + 0.5F) / float(points)) * along);
                    solid.row(cell.y, cell.z) |= uint64_t(1) << cell.x;
                }
            }
        }
    }
    return solid;
}

struct Direction {
    glm::ivec3 step;
    glm::vec3 unit;
    float share = 0; ///< Of the sphere that is nearer to it than to any other.
};

std::vector<Direction> gridDirections() {
    std::vector<Direction> directions;
    for (int index = 0; index < 125; ++index)
        if (const glm::ivec3 step = glm::ivec3(index % 5, index / 5 % 5, index / 25) - 2;
            std::gcd(step.x, std::gcd(step.y, step.z)) == 1)
            directions.push_back({step, glm::normalize(glm::vec3(step))});
    constexpr int points = 6000;
    for (int point = 0; point < points; ++point) {
        const double y = 1 - (2.0 * point + 1) / points;
        const double turn = point * glm::pi<double>() * (3 - std::sqrt(5.0));
        const glm::vec3 at(std::sqrt(1 - y * y) * std::cos(turn), y, std::sqrt(1 - y * y) * std::sin(turn));
        std::ranges::max_element(directions, {}, [&](const Direction& each) {
            return glm::dot(each.unit, at);
        })->share += 1.0F / points;
    }
    return directions;
}

/// A cell is blocked if the way to the next one along the step is, or that one is blocked itself.
BitGrid blockedAlong(const BitGrid& solid, glm::ivec3 step) {
    const glm::ivec3 nearHalf = step / 2;
    const bool isLong = nearHalf != glm::ivec3(0);
    BitGrid blocked;
    for (int k = 0; k < gridSide; ++k) {
        for (int j = 0; j < gridSide; ++j) {
            const int z = step.z > 0 ? gridSide - 1 - k : k;
            const int y = step.y > 0 ? gridSide - 1 - j : j;
            uint64_t& row = blocked.row(y, z);
            row = solid.shifted(y, z, step) |
                  (isLong ? solid.shifted(y, z, nearHalf) | solid.shifted(y, z, step - nearHalf) : 0);
            for (uint64_t before = 0; before != (row |= blocked.shifted(y, z, step));) // Repeats only along X.
                before = row;
        }
    }
    return blocked;
}

/// Evens out the steps of the grid.
void smooth(std::vector<glm::vec4>& cells) {
    for (const size_t stride : {size_t(1), size_t(gridSide), size_t(gridSide) * gridSide}) {
        const std::vector<glm::vec4> before = cells;
        for (size_t cell = 0; cell < cells.size(); ++cell)
            if (const size_t place = cell / stride % gridSide; place > 0 && place < gridSide - 1)
                cells[cell] = 0.5F * before[cell] + 0.25F * (before[cell - stride] + before[cell + stride]);
    }
}

} // namespace

OcclusionVolume::OcclusionVolume(const Mesh& mesh, const std::vector<bool>& blocks) {
    const BitGrid solid = cellsTouchedBy(mesh, blocks);
    std::vector<glm::vec4> sums(solid.rows.size() * side, glm::vec4(0));
    for (const Direction& direction : gridDirections()) {
        const BitGrid blocked = blockedAlong(solid, direction.step);
        const glm::vec4 share = glm::vec4(direction.unit, 1) * direction.share;
        for (size_t row = 0; row < blocked.rows.size(); ++row)
            for (uint64_t bits = blocked.rows[row]; bits != 0; bits &= bits - 1)
                sums[row * side + size_t(std::countr_zero(bits))] += share;
    }
    smooth(sums);
    for (const glm::vec4& sum : sums)
        cells.emplace_back(
            glm::clamp(glm::vec4((0.5F + 2.0F * glm::vec3(sum)) * 254.0F, sum.a * 255) + 0.5F, 0.0F, 255.0F));
}

} // namespace lb
