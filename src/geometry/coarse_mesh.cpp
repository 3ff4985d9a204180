#include "geometry/coarse_mesh.h"

#include "geometry/normals.h"
#include "geometry/sub_mesh.h"

#include <meshoptimizer.h>

namespace lb {
namespace {

/// The triangles of one part, on the vertices that it uses.
class PartSimplifier {
public:
    PartSimplifier(const Mesh& mesh, const Part& part)
        : m_indices(mesh.indices.begin() + part.first, mesh.indices.begin() + part.first + part.count),
          m_first(std::ranges::min(m_indices)),
          m_positions(mesh.positions.begin() + m_first, mesh.positions.begin() + std::ranges::max(m_indices) + 1) {
        std::ranges::for_each(m_indices, [this](uint32_t& index) { index -= m_first; });
    }

    /// Each way is rougher than the one before, and is taken only if that did not get far enough.
    std::vector<uint32_t> run(size_t wanted, bool keepsSeams) {
        constexpr size_t mostCollapsed = size_t(3) * 400'000; // More would take seconds.
        if (m_indices.size() > mostCollapsed && wanted < mostCollapsed / 4)
            cluster(mostCollapsed / 2);
        if (keepsSeams)
            collapseEdges(wanted);
        if (m_indices.size() > wanted) {
            weld();
            collapseEdges(wanted);
        }
        if (m_indices.size() > wanted)
            cluster(wanted);
        m_indices.resize(std::min(m_indices.size(), wanted));
        std::ranges::for_each(m_indices, [this](uint32_t& index) { index += m_first; });
        return m_indices;
    }

private:
    void collapseEdges(size_t wanted) {
        std::vector<uint32_t> fewer(m_indices.size());
        fewer.resize(meshopt_simplify(fewer.data(), m_indices.data(), m_indices.size(), &m_positions[0].x,
                                      m_positions.size(), sizeof(glm::vec3), wanted, 1, 0, nullptr));
        take(std::move(fewer));
    }

    void cluster(size_t wanted) {
        std::vector<uint32_t> fewer(m_indices.size());
        fewer.resize(meshopt_simplifySloppy(fewer.data(), m_indices.data(), m_indices.size(), &m_positions[0].x,
                                            m_positions.size(), sizeof(glm::vec3), wanted, 1, nullptr));
        take(std::move(fewer));
    }

    void take(std::vector<uint32_t> fewer) {
        if (!fewer.empty())
            m_indices = std::move(fewer);
    }

    /// The simplifier takes vertices in one place for a seam even if no triangle uses them, so those are moved away.
    void weld() {
        PositionTable table(m_positions.size());
        std::vector<uint32_t> firsts(m_positions.size());
        for (uint32_t index = 0; index < firsts.size(); ++index)
            firsts[index] = table.firstEqual(m_positions, index);
        std::ranges::for_each(m_indices, [&](uint32_t& index) { index = firsts[index]; });
        for (uint32_t index = 0; index < firsts.size(); ++index)
            if (firsts[index] != index)
                m_positions[index] = {0, 0, 1e-30F};
    }

    std::vector<uint32_t> m_indices;
    uint32_t m_first;
    std::vector<glm::vec3> m_positions;
};

} // namespace

Mesh coarsened(const Mesh& mesh, size_t mostTriangles) {
    constexpr double creaseAngle = 65; // A coarse curve bends by more than a fine one.
    const size_t whole = mesh.count(Primitive::Triangles);
    size_t passed = 0;
    size_t made = 0;
    Mesh coarse = subMesh(mesh, [&](const Part& part) {
        if (part.primitive != Primitive::Triangles || part.count == 0)
            return std::vector(mesh.indices.begin() + part.first, mesh.indices.begin() + part.first + part.count);
        passed += part.count / 3;
        // What a part leaves unused goes to the next. Fewer than four triangles enclose nothing.
        const size_t share = std::min<size_t>(passed * mostTriangles / whole - made, part.count / 3);
        if (share < std::min<size_t>(4, part.count / 3) && passed < whole)
            return std::vector<uint32_t>();
        std::vector<uint32_t> indices = PartSimplifier(mesh, part).run(3 * share, part.hasUvs);
        made += indices.size() / 3;
        return indices;
    });
    std::erase_if(coarse.parts, [](const Part& part) { return part.count == 0; });
    return withNormalsFrom(std::move(coarse), NormalSource::Averaged, creaseAngle);
}

} // namespace lb
