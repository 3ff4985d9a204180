#pragma once

#include "geometry/mesh.h"

#include <QSize>

namespace lb {

/// Which blocks of 4×4 pixels of a window get more samples.
class BlockMask {
public:
    static constexpr int side = 4;

    explicit BlockMask(QSize window = {0, 0});
    QSize blocks() const { return m_blocks; }
    /// Those whose value is over the threshold. The values are in rows, one for each block.
    void markOver(const std::vector<uint8_t>& values, uint8_t threshold);

    /// A mesh's vertices in the window's pixels. z grows with the depth, and is negative behind the camera.
    using Projected = std::vector<glm::vec3>;
    /// Marks the long, thin triangles, which a first sample can miss.
    void markSlivers(const Mesh& mesh, const Projected& pixels);
    /// The mesh with only the triangles that can reach a marked block.
    Mesh cut(const Mesh& mesh, const Projected& pixels) const;
    /// Triangles that cover the marked blocks, from −1 to 1.
    std::vector<glm::vec2> corners() const;

private:
    size_t indexOf(int x, int y) const { return size_t(y) * size_t(m_blocks.width()) + size_t(x); }
    glm::ivec2 blockAt(glm::vec2 pixel) const;

    QSize m_window, m_blocks;
    std::vector<uint8_t> m_marked;
};

} // namespace lb
