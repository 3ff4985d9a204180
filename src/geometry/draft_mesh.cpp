#include "geometry/draft_mesh.h"
#include "geometry/sub_mesh.h"

#include <meshoptimizer.h>

#include <algorithm>

namespace lb {

Mesh simplified(const Mesh& mesh) {
    constexpr double wantedTriangles = 24'000;
    constexpr size_t leastOfAPart = 60; // In indices: a small part must not vanish.
    const double share = wantedTriangles / double(mesh.count(Primitive::Triangles));
    return subMesh(mesh, [&](const Part& part) {
        std::vector<uint32_t> indices(mesh.indices.begin() + part.first,
                                      mesh.indices.begin() + part.first + part.count);
        const auto [lowest, highest] = std::ranges::minmax(indices);
        std::ranges::for_each(indices, [first = lowest](uint32_t& index) { index -= first; });
        if (const size_t wanted = std::max(size_t(part.count * share), leastOfAPart);
            part.primitive == Primitive::Triangles && wanted < part.count) {
            std::vector<uint32_t> fewer(indices.size());
            fewer.resize(meshopt_simplifySloppy(fewer.data(), indices.data(), indices.size(), &mesh.positions[lowest].x,
                                                highest - lowest + 1, sizeof(glm::vec3), wanted, 1, nullptr));
            if (!fewer.empty())
                indices = std::move(fewer);
        }
        std::ranges::for_each(indices, [first = lowest](uint32_t& index) { index += first; });
        return indices;
    });
}

} // namespace lb
