#include "geometry/morph_normals.h"

#include <algorithm>
#include <map>
#include <span>

namespace lb {
namespace {

/// Vertices with one position and one normal count as one, so that a seam in the UVs leaves none in the shading.
class SmoothPoints {
public:
    SmoothPoints(const Mesh& mesh, const std::vector<glm::vec3>& positions)
        : m_mesh(mesh), m_positions(positions), m_pointOf(positions.size()), m_corners(positions.size()),
          m_shifts(positions.size(), glm::vec3(0)) {
        PositionTable table(positions.size());
        std::vector<std::vector<uint32_t>> atPlace(positions.size());
        for (uint32_t vertex = 0; vertex < positions.size(); ++vertex) {
            std::vector<uint32_t>& points = atPlace[table.firstEqual(mesh.positions, vertex)];
            const auto alike = std::ranges::find_if(
                points, [&](uint32_t other) { return glm::dot(mesh.normals[other], mesh.normals[vertex]) > 0.9999F; });
            m_pointOf[vertex] = alike == points.end() ? points.emplace_back(vertex) : *alike;
        }
        mesh.forEachTriangle([&](uint32_t first) {
            for (uint32_t corner = 0; corner < 3; ++corner)
                m_corners[m_pointOf[mesh.indices[first + corner]]].push_back({first, first + corner});
        });
    }

    /// For the shifts of one target.
    void addTurned(std::span<const MorphShift> target, const std::vector<glm::vec3>& normals,
                   std::vector<MorphShift>& all) {
        std::vector<uint32_t> points;
        for (const MorphShift& shift : target) {
            m_shifts[shift.vertex] = shift.position;
            for (const Corner& corner : m_corners[m_pointOf[shift.vertex]])
                for (uint32_t offset = corner.triangle; offset < corner.triangle + 3; ++offset)
                    points.push_back(m_pointOf[m_mesh.indices[offset]]);
        }
        std::ranges::sort(points);
        points.erase(std::unique(points.begin(), points.end()), points.end());
        std::map<uint32_t, glm::vec3> turned;
        for (const uint32_t point : points) {
            const glm::vec3 before = normalAt(point, 0);
            const glm::vec3 after = normalAt(point, 1);
            if (before == glm::vec3(0) || after == glm::vec3(0))
                continue;
            for (const Corner& corner : m_corners[point])
                if (const uint32_t vertex = m_mesh.indices[corner.offset]; !turned.contains(vertex))
                    turned[vertex] = glm::quat(before, after) * normals[vertex] - normals[vertex];
        }
        for (const MorphShift& shift : target) {
            const auto own = turned.extract(shift.vertex);
            all.push_back({shift.vertex, shift.target, shift.position, own ? own.mapped() : glm::vec3(0)});
            m_shifts[shift.vertex] = glm::vec3(0);
        }
        for (const auto& [vertex, change] : turned)
            all.push_back({vertex, target[0].target, glm::vec3(0), change});
    }

private:
    struct Corner {
        uint32_t triangle;
        uint32_t offset;
    };

    glm::vec3 normalAt(uint32_t point, float weight) const {
        const auto place = [&](uint32_t offset) {
            return m_positions[m_mesh.indices[offset]] + weight * m_shifts[m_mesh.indices[offset]];
        };
        glm::vec3 sum(0);
        for (const auto [first, offset] : m_corners[point])
            sum += glm::cross(place(first + 1) - place(first), place(first + 2) - place(first));
        return unitOrZero(sum);
    }

    const Mesh& m_mesh;
    const std::vector<glm::vec3>& m_positions;
    std::vector<uint32_t> m_pointOf;
    std::vector<std::vector<Corner>> m_corners; ///< Of each point.
    std::vector<glm::vec3> m_shifts;
};

} // namespace

std::vector<MorphShift> withNormalShifts(std::vector<MorphShift> shifts, const Mesh& mesh,
                                         const std::vector<glm::vec3>& positions,
                                         const std::vector<glm::vec3>& normals) {
    std::ranges::stable_sort(shifts, {}, &MorphShift::target);
    std::optional<SmoothPoints> points;
    std::vector<MorphShift> all;
    for (auto first = shifts.begin(), end = first; first != shifts.end(); first = end) {
        end = std::ranges::upper_bound(shifts, first->target, {}, &MorphShift::target);
        if (std::any_of(first, end, [](const MorphShift& shift) { return shift.normal != glm::vec3(0); })) {
            all.insert(all.end(), first, end);
            continue;
        }
        if (!points)
            points.emplace(mesh, positions);
        points->addTurned({first, end}, normals, all);
    }
    std::ranges::stable_sort(all, {}, &MorphShift::vertex);
    return all;
}

} // namespace lb
