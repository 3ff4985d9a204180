#include "geometry/coarse_mesh.h"

#include "geometry/normals.h"
#include "geometry/sub_mesh.h"

#include <meshoptimizer.h>
#include <unordered_map>

namespace lb {
namespace {

/// The triangles of one part, on the vertices that it uses.
class PartSimplifier {
public:
    PartSimplifier(const Mesh& mesh, const Part& part)
        : m_uvs(part.hasUvs ? &mesh.uvs[0] : nullptr),
          m_indices(mesh.indices.begin() + part.first, mesh.indices.begin() + part.first + part.count),
          m_first(std::ranges::min(m_indices)),
          m_positions(mesh.positions.begin() + m_first, mesh.positions.begin() + std::ranges::max(m_indices) + 1) {
        std::ranges::for_each(m_indices, [this](uint32_t& index) { index -= m_first; });
    }

    /// Each way is rougher than the one before, and is taken only if that did not get far enough.
    std::vector<uint32_t> run(size_t wanted) {
        constexpr float harmless = 0.004F; // Of its size. Seams hold many triangles, for which the rest would pay.
        constexpr size_t mostCollapsed = size_t(3) * 400'000; // More would take seconds.
        if (m_indices.size() > mostCollapsed && wanted < mostCollapsed / 4)
            cluster(mostCollapsed / 2);
        if (m_uvs)
            collapseEdges(wanted, harmless);
        if (m_indices.size() > wanted) {
            weld();
            collapseEdges(wanted, 1);
        }
        if (m_indices.size() > wanted)
            cluster(wanted);
        m_indices.resize(std::min(m_indices.size(), wanted));
        for (size_t first = 0; first < m_indices.size() && !m_twins.empty(); first += 3)
            chooseSideOfSeams(first);
        std::ranges::for_each(m_indices, [this](uint32_t& index) { index += m_first; });
        return m_indices;
    }

private:
    void collapseEdges(size_t wanted, float mostError) {
        std::vector<uint32_t> fewer(m_indices.size());
        fewer.resize(meshopt_simplify(fewer.data(), m_indices.data(), m_indices.size(), &m_positions[0].x,
                                      m_positions.size(), sizeof(glm::vec3), wanted, mostError, 0, nullptr));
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
        for (uint32_t index = 0; index < firsts.size(); ++index) {
            if (firsts[index] == index)
                continue;
            m_positions[index] = {0, 0, 1e-30F};
            if (m_uvs)
                m_twins[firsts[index]].push_back(index);
        }
    }

    std::vector<uint32_t> withTwins(uint32_t index) const {
        constexpr size_t mostTwins = 8;
        std::vector<uint32_t> all{index};
        if (const auto twins = m_twins.find(index); twins != m_twins.end())
            for (size_t each = 0; each < twins->second.size(); each += 1 + twins->second.size() / mostTwins)
                all.push_back(twins->second[each]);
        return all;
    }

    /// Of the vertices that were welded into a triangle's corners, takes those that lie closest together on the map.
    void chooseSideOfSeams(size_t first) {
        const auto apart = [this](uint32_t a, uint32_t b) {
            return glm::distance((*m_uvs)[m_first + a], (*m_uvs)[m_first + b]);
        };
        const std::array corners{withTwins(m_indices[first]), withTwins(m_indices[first + 1]),
                                 withTwins(m_indices[first + 2])};
        float least = INFINITY;
        for (const uint32_t a : corners[0])
            for (const uint32_t b : corners[1])
                for (const uint32_t c : corners[2])
                    if (const float around = apart(a, b) + apart(b, c) + apart(c, a); around < least)
                        std::tie(least, m_indices[first], m_indices[first + 1], m_indices[first + 2]) =
                            std::tie(around, a, b, c);
    }

    const std::vector<glm::vec2>* m_uvs;
    std::vector<uint32_t> m_indices;
    uint32_t m_first;
    std::vector<glm::vec3> m_positions;
    std::unordered_map<uint32_t, std::vector<uint32_t>> m_twins; ///< By the vertex that they were welded into.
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
        std::vector<uint32_t> indices = PartSimplifier(mesh, part).run(3 * share);
        made += indices.size() / 3;
        return indices;
    });
    std::erase_if(coarse.parts, [](const Part& part) { return part.count == 0; });
    return withNormalsFrom(std::move(coarse), NormalSource::Averaged, creaseAngle);
}

} // namespace lb
