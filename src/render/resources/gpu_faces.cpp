#include "render/resources/gpu_faces.h"

#include <numeric>

namespace lb {

namespace {

Mesh withOwnCorners(const Mesh& mesh) {
    Mesh unshared = mesh;
    unshared.forEachAttribute([&](auto& values) {
        const auto shared = std::exchange(values, {});
        for (size_t at = 0; !shared.empty() && at < mesh.indices.size(); ++at)
            values.push_back(shared[mesh.indices[at]]);
    });
    std::iota(unshared.indices.begin(), unshared.indices.end(), 0);
    return unshared;
}

} // namespace

GpuFaces::GpuFaces(const Mesh& mesh, const DeviceProfile& profile) : m_mesh(withOwnCorners(mesh), profile) {
    constexpr GLuint firstLocation = 7; // As in shaders/programs/attributes.glsl.
    const auto colorOf = [&](uint32_t vertex) { return mesh.colors.empty() ? glm::vec4(1) : mesh.colors[vertex]; };
    std::vector<std::array<glm::vec4, 3>> faces;
    faces.reserve(mesh.indices.size());
    for (const uint32_t vertex : mesh.indices) // A point or a line keeps its own.
        faces.push_back({glm::vec4(mesh.normals[vertex], 0), glm::vec4(mesh.positions[vertex], 1), colorOf(vertex)});
    mesh.forEachTriangle([&](uint32_t first) {
        const auto mean = [&](size_t index) {
            return (faces[first][index] + faces[first + 1][index] + faces[first + 2][index]) / 3.0F;
        };
        std::fill_n(faces.begin() + first, 3, std::array{glm::vec4(mesh.faceNormal(first), 0), mean(1), mean(2)});
    });
    glBindBuffer(GL_ARRAY_BUFFER, m_faces.name()); // The mesh has left its vertex array bound.
    glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(faces.size() * sizeof faces[0]), faces.data(), GL_STATIC_DRAW);
    for (const GLuint index : {0U, 1U, 2U}) {
        glEnableVertexAttribArray(firstLocation + index);
        glVertexAttribPointer(firstLocation + index, 4, GL_FLOAT, GL_FALSE, sizeof faces[0],
                              bufferOffset(index * sizeof(glm::vec4)));
    }
}

} // namespace lb
