#include "assets/mesh.h"

#include <glm/gtc/matrix_transform.hpp>

#include <bit>

namespace lb {

size_t Mesh::count(Primitive primitive) const {
    size_t corners = 0;
    for (const Part& part : parts)
        corners += part.primitive == primitive ? part.count : 0;
    return corners / size_t(primitive);
}

size_t Mesh::bytes() const {
    return 4 * (3 * (positions.size() + normals.size()) + 4 * (tangents.size() + colors.size()) +
                2 * (uvs[0].size() + uvs[1].size()) + indices.size());
}

glm::dmat4 Mesh::fileFromMesh() const {
    return glm::scale(glm::translate(glm::dmat4(1), origin), Vec3(unit));
}

glm::vec3 Mesh::faceNormal(uint32_t first) const {
    return unitOrZero(glm::cross(corner(first + 1) - corner(first), corner(first + 2) - corner(first)));
}

glm::vec3 unitOrZero(glm::vec3 vector) {
    const Vec3 wide(vector); // The square of a small float is 0.
    const double length = glm::length(wide);
    return length > 0 && std::isfinite(length) ? glm::vec3(wide * (1 / length)) : glm::vec3(0);
}

std::vector<uint32_t> firstEqualPositions(const std::vector<glm::vec3>& positions) {
    constexpr uint32_t unused = ~0U;
    std::vector<uint32_t> table(std::bit_ceil(positions.size() + positions.size() / 2 + 1), unused);
    std::vector<uint32_t> first(positions.size());
    for (uint32_t vertex = 0; vertex < positions.size(); ++vertex) {
        uint64_t hash = 0;
        for (int axis = 0; axis < 3; ++axis) // Adding zero makes -0 hash like 0.
            hash = (hash ^ std::bit_cast<uint32_t>(positions[vertex][axis] + 0.0F)) * 0x9E3779B97F4A7C15ULL;
        size_t slot = (hash >> 32) & (table.size() - 1);
        while (table[slot] != unused && positions[table[slot]] != positions[vertex])
            slot = (slot + 1) & (table.size() - 1);
        if (table[slot] == unused)
            table[slot] = vertex;
        first[vertex] = table[slot];
    }
    return first;
}

} // namespace lb
