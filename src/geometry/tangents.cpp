#include "geometry/tangents.h"

namespace lb {

Mesh withTangents(Mesh mesh) {
    if (mesh.uvs[0].empty())
        return mesh;
    std::vector<glm::vec4> sums(mesh.positions.size(), glm::vec4(0));
    mesh.forEachTriangle([&](uint32_t first) {
        const auto uv = [&](uint32_t corner) {
            return mesh.uvs[0][mesh.indices[first + corner]] - mesh.uvs[0][mesh.indices[first]];
        };
        const auto edge = [&](uint32_t corner) { return mesh.corner(first + corner) - mesh.corner(first); };
        const float mirrored = glm::sign(uv(1).x * uv(2).y - uv(2).x * uv(1).y);
        const glm::vec4 tangent(unitOrZero(edge(1) * uv(2).y - edge(2) * uv(1).y) * mirrored, mirrored);
        for (uint32_t corner = 0; corner < 3; ++corner)
            sums[mesh.indices[first + corner]] += tangent;
    });

    mesh.tangents.resize(sums.size(), glm::vec4(0));
    for (size_t vertex = 0; vertex < sums.size(); ++vertex)
        if (const glm::vec3 along = unitOrZero(sums[vertex]); mesh.tangents[vertex].w == 0 && along != glm::vec3(0))
            mesh.tangents[vertex] = {along, sums[vertex].w < 0 ? -1 : 1};
    return mesh;
}

} // namespace lb
