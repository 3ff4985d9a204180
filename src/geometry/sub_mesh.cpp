#include "geometry/sub_mesh.h"

namespace lb {

Mesh subMesh(const Mesh& mesh, const std::function<std::vector<uint32_t>(const Part&)>& choose) {
    Mesh made{.origin = mesh.origin,
              .unit = mesh.unit,
              .reach = mesh.reach,
              .colorsAreSrgb = mesh.colorsAreSrgb,
              .faceted = mesh.faceted};
    std::vector<uint32_t> sources;
    std::vector<uint32_t> newIndex(mesh.positions.size(), ~0U);
    for (Part part : mesh.parts) {
        const std::vector<uint32_t> indices = choose(part);
        const size_t earlier = sources.size();
        part.first = uint32_t(made.indices.size());
        part.count = uint32_t(indices.size());
        for (const uint32_t index : indices) {
            if (newIndex[index] == ~0U || newIndex[index] < earlier) {
                newIndex[index] = uint32_t(sources.size());
                sources.push_back(index);
            }
            made.indices.push_back(newIndex[index]);
        }
        made.parts.push_back(part);
    }
    const auto gather = [&](const auto& from, auto& to) {
        for (size_t vertex = 0; vertex < sources.size() && !from.empty(); ++vertex)
            to.push_back(from[sources[vertex]]);
    };
    gather(mesh.positions, made.positions);
    gather(mesh.normals, made.normals);
    gather(mesh.tangents, made.tangents);
    gather(mesh.colors, made.colors);
    gather(mesh.uvs[0], made.uvs[0]);
    gather(mesh.uvs[1], made.uvs[1]);
    gather(mesh.lightUvs, made.lightUvs);
    gather(mesh.rigVertices, made.rigVertices);
    gather(mesh.restPositions, made.restPositions);
    gather(mesh.restNormals, made.restNormals);
    return made;
}

} // namespace lb
