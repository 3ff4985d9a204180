#include "geometry/draft_mesh.h"

#include <meshoptimizer.h>

#include <algorithm>

namespace lb {

Mesh simplified(const Mesh& mesh) {
    constexpr double wantedTriangles = 24'000;
    constexpr size_t leastOfAPart = 60; // In indices: a small part must not vanish.
    const double share = wantedTriangles / double(mesh.count(Primitive::Triangles));
    Mesh rough{.origin = mesh.origin,
               .unit = mesh.unit,
               .reach = mesh.reach,
               .colorsAreSrgb = mesh.colorsAreSrgb,
               .faceted = mesh.faceted};
    std::vector<uint32_t> sources;
    for (Part part : mesh.parts) {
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
        // Packed in the order of their use: a software renderer transforms every vertex between those that it needs.
        std::vector<uint32_t> newIndex(highest - lowest + 1, ~0U);
        part.first = uint32_t(rough.indices.size());
        part.count = uint32_t(indices.size());
        for (const uint32_t index : indices) {
            if (newIndex[index] == ~0U) {
                newIndex[index] = uint32_t(sources.size());
                sources.push_back(index + lowest);
            }
            rough.indices.push_back(newIndex[index]);
        }
        rough.parts.push_back(part);
    }
    const auto gather = [&](const auto& from, auto& to) {
        for (size_t vertex = 0; vertex < sources.size() && !from.empty(); ++vertex)
            to.push_back(from[sources[vertex]]);
    };
    gather(mesh.positions, rough.positions);
    gather(mesh.normals, rough.normals);
    gather(mesh.tangents, rough.tangents);
    gather(mesh.colors, rough.colors);
    gather(mesh.uvs[0], rough.uvs[0]);
    gather(mesh.uvs[1], rough.uvs[1]);
    gather(mesh.lightUvs, rough.lightUvs);
    return rough;
}

} // namespace lb
