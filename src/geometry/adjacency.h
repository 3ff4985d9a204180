#pragma once

#include "geometry/mesh.h"

#include <span>

namespace lb {

/// Which triangles meet at each point of a mesh, across the seams where vertices are doubled.
class Adjacency {
public:
    explicit Adjacency(const Mesh& mesh);

    /// The first vertex at the same position.
    uint32_t pointOf(uint32_t vertex) const { return m_pointOfVertex[vertex]; }
    uint32_t pointCount() const { return uint32_t(m_pointOfVertex.size()); }
    /// The offset of each triangle's first index.
    std::span<const uint32_t> trianglesAt(uint32_t point) const {
        return {m_triangles.data() + m_starts[point], m_triangles.data() + m_starts[point + 1]};
    }
    /// 0, 1 or 2: which of the triangle's corners lies at the point.
    uint32_t cornerAt(const Mesh& mesh, uint32_t triangle, uint32_t point) const {
        if (pointOf(mesh.indices[triangle]) == point)
            return 0;
        return pointOf(mesh.indices[triangle + 1]) == point ? 1 : 2;
    }

private:
    std::vector<uint32_t> m_pointOfVertex;
    std::vector<uint32_t> m_starts;
    std::vector<uint32_t> m_triangles;
};

} // namespace lb
