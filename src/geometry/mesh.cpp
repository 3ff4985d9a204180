#include "geometry/mesh.h"

#include <glm/gtc/matrix_transform.hpp>

#include <bit>
#include <utility>

namespace lb {

size_t Mesh::count(Primitive primitive) const {
    size_t corners = 0;
    for (const Part& part : parts)
        corners += part.primitive == primitive ? part.count : 0;
    return corners / size_t(primitive);
}

size_t Mesh::bytes() const {
    return 4 * (3 * (positions.size() + normals.size() + restPositions.size() + restNormals.size()) +
                4 * (tangents.size() + colors.size()) + 2 * (uvs[0].size() + uvs[1].size() + lightUvs.size()) +
                rigVertices.size() + indices.size());
}

glm::dmat4 Mesh::fileFromMesh() const {
    return glm::scale(glm::translate(glm::dmat4(1), origin), Vec3(unit));
}

glm::vec3 Mesh::faceNormal(uint32_t first) const {
    return unitOrZero(glm::cross(corner(first + 1) - corner(first), corner(first + 2) - corner(first)));
}

glm::vec3 Mesh::restFaceNormal(uint32_t first) const {
    const auto rest = [&](uint32_t offset) { return (isPosed() ? restPositions : positions)[indices[first + offset]]; };
    return unitOrZero(glm::cross(rest(1) - rest(0), rest(2) - rest(0)));
}

glm::dmat4 Mesh::posedFromRest(uint32_t first) const {
    const auto frameIn = [&](const std::vector<glm::vec3>& places) {
        const Vec3 origin = places[indices[first]];
        const Vec3 along = Vec3(places[indices[first + 1]]) - origin;
        const Vec3 normal = unitOrZero(glm::cross(along, Vec3(places[indices[first + 2]]) - origin));
        const Vec3 right = unitOrZero(along);
        return normal == Vec3(0) ? glm::translate(glm::dmat4(1), origin)
                                 : glm::dmat4(glm::dmat4x3(right, glm::cross(normal, right), normal, origin));
    };
    return isPosed() ? frameIn(positions) * glm::inverse(frameIn(restPositions)) : glm::dmat4(1);
}

void Mesh::measure(Part& part) const {
    glm::vec3 low = corner(part.first);
    glm::vec3 high = low;
    for (uint32_t offset = part.first; offset < part.first + part.count; ++offset) {
        const glm::vec3 place = corner(offset);
        low = {std::min(low.x, place.x), std::min(low.y, place.y), std::min(low.z, place.z)};
        high = {std::max(high.x, place.x), std::max(high.y, place.y), std::max(high.z, place.z)};
        part.hasUvs = part.hasUvs || (!uvs[0].empty() && uvs[0][indices[offset]] != glm::vec2(0));
    }
    part.low = low;
    part.high = high;
}

glm::vec3 unitOrZero(glm::vec3 vector) {
    const Vec3 wide(vector); // The square of a small float is 0.
    const double length = glm::length(wide);
    return length > 0 && std::isfinite(length) ? glm::vec3(wide * (1 / length)) : glm::vec3(0);
}

constexpr uint32_t emptySlot = ~0U;

PositionTable::PositionTable(size_t expected) : m_slots(std::bit_ceil(expected + expected / 2 + 2), emptySlot) {}

uint32_t& PositionTable::slotOf(const std::vector<glm::vec3>& positions, uint32_t index) {
    uint64_t hash = 0;
    std::array<uint32_t, 3> bits{};
    const auto bitsOf = [&](uint32_t at) {
        return std::bit_cast<decltype(bits)>(positions[at] + 0.0F);
    }; // Adding zero turns -0 into 0.
    for (const uint32_t word : bits = bitsOf(index))
        hash = (hash ^ word) * 0x9E3779B97F4A7C15ULL;
    size_t slot = (hash >> 32) & (m_slots.size() - 1);
    while (m_slots[slot] != emptySlot && bitsOf(m_slots[slot]) != bits)
        slot = (slot + 1) & (m_slots.size() - 1);
    return m_slots[slot];
}

uint32_t PositionTable::firstEqual(const std::vector<glm::vec3>& positions, uint32_t index) {
    if (4 * m_used >= 3 * m_slots.size())
        for (const uint32_t known : std::exchange(m_slots, std::vector(2 * m_slots.size(), emptySlot)))
            if (known != emptySlot)
                slotOf(positions, known) = known;
    uint32_t& slot = slotOf(positions, index);
    if (slot == emptySlot) {
        slot = index;
        ++m_used;
    }
    return slot;
}

} // namespace lb
