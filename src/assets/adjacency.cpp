#include "assets/adjacency.h"

#include <numeric>

namespace lb {

Adjacency::Adjacency(const Mesh& mesh)
    : m_pointOfVertex(firstEqualPositions(mesh.positions)), m_starts(mesh.positions.size() + 1, 0) {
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
