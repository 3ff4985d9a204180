#include "geometry/tangents.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <numeric>
#include <span>

namespace lb {
namespace {

glm::vec3 directionAcross(glm::vec3 normal, glm::vec3 vector) {
    return unitOrZero(vector - normal * glm::dot(normal, vector));
}

/// The tangents of one part. Its corners are counted from the part's first index.
class PartTangents {
public:
    PartTangents(const Mesh& mesh, const Part& part, const std::vector<glm::vec2>& uvs)
        : m_mesh(mesh), m_uvs(uvs), m_vertices(std::span(mesh.indices).subspan(part.first, part.count)),
          m_groups(part.count) {
        for (uint32_t first = 0; first < part.count; first += 3)
            m_faces.push_back(faceTangent(first));
        std::iota(m_groups.begin(), m_groups.end(), 0);
        joinNeighbours();
    }

    /// Each group's mean, with each triangle weighted by its angle at the vertex. Zero where the UVs have no area.
    std::vector<glm::vec4> ofCorners() {
        std::vector<glm::vec3> sums(m_vertices.size(), glm::vec3(0));
        for (uint32_t corner = 0; corner < sums.size(); ++corner) {
            const glm::vec3 normal = m_mesh.normals[m_vertices[corner]];
            const auto towards = [&](uint32_t other) { return directionAcross(normal, place(other) - place(corner)); };
            const float cosine = glm::dot(towards(next(corner)), towards(next(next(corner))));
            sums[groupOf(corner)] +=
                std::acos(glm::clamp(cosine, -1.0F, 1.0F)) * directionAcross(normal, m_faces[corner / 3]);
        }
        std::vector<glm::vec4> tangents(sums.size(), glm::vec4(0));
        for (uint32_t corner = 0; corner < sums.size(); ++corner)
            if (const glm::vec3 mean = unitOrZero(sums[groupOf(corner)]); mean != glm::vec3(0))
                tangents[corner] = {mean, m_faces[corner / 3].w};
        return tangents;
    }

private:
    static uint32_t next(uint32_t corner) { return corner % 3 == 2 ? corner - 2 : corner + 1; }
    glm::vec3 place(uint32_t corner) const { return m_mesh.positions[m_vertices[corner]]; }

    /// Where U grows. w is -1 where the UVs are mirrored.
    glm::vec4 faceTangent(uint32_t first) const {
        const auto uv = [&](uint32_t step) { return m_uvs[m_vertices[first + step]] - m_uvs[m_vertices[first]]; };
        const auto edge = [&](uint32_t step) { return place(first + step) - place(first); };
        const float side = glm::sign(uv(1).x * uv(2).y - uv(2).x * uv(1).y);
        return {unitOrZero(edge(1) * uv(2).y - edge(2) * uv(1).y) * side, side};
    }

    /// For each corner, a number that it shares with all that have its position, normal and UV.
    std::vector<uint32_t> weldedCorners() const {
        struct Key {
            glm::vec3 position, normal;
            glm::vec2 uv;
        };
        std::vector<Key> keys;
        keys.reserve(m_vertices.size());
        for (const uint32_t vertex : m_vertices) // Adding zero turns -0 into 0, as they are compared by their bits.
            keys.push_back({m_mesh.positions[vertex] + 0.0F, m_mesh.normals[vertex] + 0.0F, m_uvs[vertex] + 0.0F});
        std::vector<uint32_t> welded(keys.size());
        meshopt_generateVertexRemap(welded.data(), nullptr, keys.size(), keys.data(), keys.size(), sizeof(Key));
        return welded;
    }

    /// Triangles that share an edge and are mirrored alike share the tangents at its ends.
    void joinNeighbours() {
        const std::vector<uint32_t> welded = weldedCorners();
        std::vector<std::pair<uint64_t, uint32_t>> edges;
        edges.reserve(welded.size());
        for (uint32_t corner = 0; corner < welded.size(); ++corner) {
            const auto [low, high] = std::minmax(welded[corner], welded[next(corner)]);
            edges.emplace_back(uint64_t(low) << 32 | high, corner);
        }
        std::ranges::sort(edges);
        for (size_t i = 1; i < edges.size(); ++i) {
            const uint32_t one = edges[i - 1].second;
            const uint32_t other = edges[i].second;
            if (edges[i - 1].first == edges[i].first && welded[one] == welded[next(other)] &&
                m_faces[one / 3].w == m_faces[other / 3].w) {
                join(one, next(other));
                join(next(one), other);
            }
        }
    }

    void join(uint32_t one, uint32_t other) {
        const uint32_t group = groupOf(other);
        m_groups[groupOf(one)] = group;
    }

    uint32_t groupOf(uint32_t corner) {
        while (m_groups[corner] != corner)
            corner = m_groups[corner] = m_groups[m_groups[corner]];
        return corner;
    }

    const Mesh& m_mesh;
    const std::vector<glm::vec2>& m_uvs;
    std::span<const uint32_t> m_vertices;
    std::vector<glm::vec4> m_faces;
    std::vector<uint32_t> m_groups; ///< A union-find forest of the corners.
};

/// The vertex if it has that tangent or none yet, or else a copy of it. `copies` leads from each vertex to its next
/// one.
uint32_t vertexWithTangent(Mesh& mesh, std::vector<uint32_t>& copies, uint32_t vertex, glm::vec4 tangent) {
    while (mesh.tangents[vertex].w != 0 && mesh.tangents[vertex] != tangent) {
        if (copies[vertex] == 0) {
            mesh.forEachAttribute([vertex](auto& attribute) {
                if (!attribute.empty())
                    attribute.push_back(attribute[vertex]);
            });
            mesh.tangents.back() = tangent;
            copies[vertex] = uint32_t(copies.size());
            copies.push_back(0);
        }
        vertex = copies[vertex];
    }
    mesh.tangents[vertex] = tangent;
    return vertex;
}

} // namespace

Mesh withTangents(Mesh mesh, const std::set<uint32_t>& materialsOnSecondUvs) {
    if (mesh.uvs[0].empty())
        return mesh;
    mesh.tangents.resize(mesh.positions.size(), glm::vec4(0));
    const std::vector<glm::vec4> own = mesh.tangents;
    const auto lacksOne = [&](uint32_t vertex) { return own[vertex].w == 0; };
    std::vector<uint32_t> copies(mesh.positions.size(), 0);
    for (const Part& part : mesh.parts) {
        const std::span vertices = std::span(mesh.indices).subspan(part.first, part.count);
        if (part.primitive != Primitive::Triangles || std::ranges::none_of(vertices, lacksOne))
            continue;
        const bool usesSecond = materialsOnSecondUvs.contains(part.material) && !mesh.uvs[1].empty();
        const std::vector<glm::vec4> tangents = PartTangents(mesh, part, mesh.uvs[usesSecond ? 1 : 0]).ofCorners();
        for (size_t corner = 0; corner < tangents.size(); ++corner)
            if (lacksOne(vertices[corner]) && tangents[corner].w != 0)
                vertices[corner] = vertexWithTangent(mesh, copies, vertices[corner], tangents[corner]);
    }
    return mesh;
}

} // namespace lb
