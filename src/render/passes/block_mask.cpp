#include "render/passes/block_mask.h"

#include "geometry/sub_mesh.h"

#include <algorithm>

namespace lb {

namespace {

/// Of a closed mesh, that puts the side first which hides the other, so that the depth test spares its shading.
std::vector<uint32_t> withNearerWindingFirst(const std::vector<uint32_t>& indices, const BlockMask::Projected& pixels) {
    std::array<std::vector<uint32_t>, 2> wound;
    std::array<double, 2> depthSums{};
    for (auto corner = indices.begin(); corner != indices.end(); corner += 3) {
        const auto side =
            size_t(glm::cross(pixels[corner[1]] - pixels[corner[0]], pixels[corner[2]] - pixels[corner[0]]).z > 0);
        wound[side].insert(wound[side].end(), corner, corner + 3);
        depthSums[side] += pixels[corner[0]].z;
    }
    if (depthSums[0] * double(wound[1].size()) > depthSums[1] * double(wound[0].size()))
        std::swap(wound[0], wound[1]);
    wound[0].insert(wound[0].end(), wound[1].begin(), wound[1].end());
    return wound[0];
}

} // namespace

BlockMask::BlockMask(QSize window)
    : m_window(window), m_blocks((window.width() + side - 1) / side, (window.height() + side - 1) / side),
      m_marked(indexOf(0, m_blocks.height())) {}

void BlockMask::markOver(const std::vector<uint8_t>& values, uint8_t threshold) {
    for (size_t block = 0; block < m_marked.size(); ++block)
        m_marked[block] |= uint8_t(values[block] > threshold);
}

glm::ivec2 BlockMask::blockAt(glm::vec2 pixel) const {
    return glm::clamp(pixel / float(side), glm::vec2(0), glm::vec2(m_blocks.width() - 1, m_blocks.height() - 1));
}

void BlockMask::markSlivers(const Mesh& mesh, const Projected& pixels) {
    constexpr float shortest = 3 * side; // Gaps in a shorter one lie in blocks that have contrast anyway.
    const auto longest = float(4 * std::max(m_window.width(), m_window.height()));
    mesh.forEachTriangle([&](uint32_t first) {
        std::array corners{pixels[mesh.indices[first]], pixels[mesh.indices[first + 1]],
                           pixels[mesh.indices[first + 2]]};
        const auto squareOf = [&](size_t edge) {
            const glm::vec2 along = corners[(edge + 1) % 3] - corners[edge];
            return glm::dot(along, along);
        };
        const size_t edge = std::ranges::max(std::array<size_t, 3>{0, 1, 2}, {}, squareOf);
        if (squareOf(edge) < shortest * shortest || std::min({corners[0].z, corners[1].z, corners[2].z}) <= 0)
            return;
        const glm::vec2 along = corners[(edge + 1) % 3] - corners[edge];
        const glm::vec2 toThird = corners[(edge + 2) % 3] - corners[edge];
        const float length = glm::length(along);
        if (std::abs(along.x * toThird.y - along.y * toThird.x) > length || length > longest)
            return;
        for (int step = 0, steps = int(length) / 2; step <= steps; ++step) {
            const glm::ivec2 block = blockAt(glm::vec2(corners[edge]) + along * (float(step) / float(steps)));
            m_marked[indexOf(block.x, block.y)] = 1;
        }
    });
}

Mesh BlockMask::cut(const Mesh& mesh, const Projected& pixels) const {
    // The count of marked blocks below and to the left of each corner.
    const size_t row = size_t(m_blocks.width()) + 1;
    std::vector<int> sums(row * size_t(m_blocks.height() + 1));
    const auto sumAt = [&](int x, int y) -> int& { return sums[size_t(y) * row + size_t(x)]; };
    for (int y = 0; y < m_blocks.height(); ++y)
        for (int x = 0; x < m_blocks.width(); ++x)
            sumAt(x + 1, y + 1) = m_marked[indexOf(x, y)] + sumAt(x, y + 1) + sumAt(x + 1, y) - sumAt(x, y);

    return subMesh(mesh, [&](const Part& part) {
        constexpr float jitter = 0.51F;
        std::vector<uint32_t> kept;
        for (auto corner = mesh.indices.begin() + part.first, end = corner + part.count; corner != end; corner += 3) {
            const glm::vec3 low = glm::min(pixels[corner[0]], glm::min(pixels[corner[1]], pixels[corner[2]]));
            const glm::vec3 high = glm::max(pixels[corner[0]], glm::max(pixels[corner[1]], pixels[corner[2]]));
            const glm::ivec2 from = blockAt(glm::vec2(low) - jitter);
            const glm::ivec2 to = blockAt(glm::vec2(high) + jitter) + 1;
            if (low.z <= 0 ? high.z > 0
                           : sumAt(to.x, to.y) - sumAt(from.x, to.y) - sumAt(to.x, from.y) + sumAt(from.x, from.y) > 0)
                kept.insert(kept.end(), corner, corner + 3);
        }
        return withNearerWindingFirst(kept, pixels);
    });
}

std::vector<glm::vec2> BlockMask::corners() const {
    const auto placeOf = [&](int x, int y) {
        return glm::vec2(x, y) * float(2 * side) / glm::vec2(m_window.width(), m_window.height()) - 1.0F;
    };
    std::vector<glm::vec2> triangles;
    for (int y = 0; y < m_blocks.height(); ++y) {
        for (int x = 0; x < m_blocks.width(); ++x) {
            const int start = x;
            while (x < m_blocks.width() && m_marked[indexOf(x, y)])
                ++x;
            if (x > start)
                triangles.insert(triangles.end(), {placeOf(start, y), placeOf(x, y), placeOf(x, y + 1),
                                                   placeOf(start, y), placeOf(x, y + 1), placeOf(start, y + 1)});
        }
    }
    return triangles;
}

} // namespace lb
