#include "geometry/adjacency.h"

#include <numeric>

namespace lb {

Adjacency::Adjacency(const Mesh& mesh)
    : m_pointOfVertex(mesh.positions.size()), m_starts(mesh.positions.size() + 1, 0) {
    PositionTable table(mesh.positions.size());
    for (uint32_t vertex = 0; vertex < pointCount(); ++vertex)
        m_pointOfVertex[vertex] = table.firstEqual(mesh.positions, vertex);
    mesh.forEachTriangle([&](uint32_t first) {
        for (uint32_t offset = first; offset < first + 3; ++offset)
            ++m_starts[pointOf(mesh.indices[offset])];
    });
    std::partial_sum(m_starts.begin(), m_starts.end(), m_starts.begin());
    m_triangles.resize(m_starts.back());
    mesh.forEachTriangle([&](uint32_t first) {
        for (uint32_t offset = first; offset < first + 3; ++offset)
            m_triangles[--m_starts[pointOf(mesh.indices[offset])]] = first;
    });
}

} // namespace lb
