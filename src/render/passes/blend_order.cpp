#include "render/passes/blend_order.h"

#include <algorithm>

namespace lb {
namespace {

struct SortedFace {
    float distance;
    uint32_t part;
    uint32_t first;
};

std::vector<SortedFace> farthestFirst(const std::vector<StagePart>& parts, const View& view) {
    std::vector<SortedFace> faces;
    for (uint32_t index = 0; index < parts.size(); ++index) {
        const Part& part = *parts[index].part;
        const auto corners = uint32_t(part.primitive);
        for (uint32_t first = part.first; first < part.first + part.count; first += corners) {
            glm::vec3 sum(0);
            for (uint32_t corner = 0; corner < corners; ++corner)
                sum += (*parts[index].mesh)->corner(first + corner);
            const Vec3 middle =
                view.placements[parts[index].object].worldFromMesh * glm::dvec4(sum / float(corners), 1);
            faces.push_back({float(glm::distance(middle, view.eye)), index, first});
        }
    }
    std::ranges::stable_sort(faces, std::greater(), &SortedFace::distance);
    return faces;
}

} // namespace

BlendOrder::BlendOrder(const std::vector<StagePart>& parts, const View& view) {
    constexpr size_t mostChanges = 2000;
    std::vector<SortedFace> faces = farthestFirst(parts, view);
    size_t changes = 0;
    for (size_t i = 1; i < faces.size(); ++i)
        changes += faces[i].part != faces[i - 1].part ? 1 : 0;
    if (changes > mostChanges)
        std::ranges::stable_sort(faces, {}, &SortedFace::part);

    for (size_t i = 0; i < faces.size(); ++i) {
        const StagePart& from = parts[faces[i].part];
        if (i == 0 || faces[i].part != faces[i - 1].part) {
            Part& run = m_parts.emplace_back(*from.part);
            run.first = uint32_t(indices.size());
            run.count = 0;
            runs.push_back({from.object, from.material, from.mesh, &run});
        }
        for (uint32_t corner = 0; corner < uint32_t(from.part->primitive); ++corner, ++m_parts.back().count)
            indices.push_back((*from.mesh)->indices[faces[i].first + corner]);
    }
}

} // namespace lb
