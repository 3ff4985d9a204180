#include "geometry/face_pairs.h"

#include <algorithm>
#include <bit>

namespace lb {
namespace {

struct FaceKey {
    uint64_t corners = 0; ///< The same in whatever order they come.
    uint32_t face = 0;
    uint32_t material = 0;
    bool turnsUp = false; ///< Reversing the corners flips it.
};

uint64_t positionHash(glm::vec3 position) {
    uint64_t hash = 0;
    for (const uint32_t word :
         std::bit_cast<std::array<uint32_t, 3>>(position + 0.0F)) { // Adding zero turns -0 into 0.
        hash = (hash ^ word ^ 0x5bd1e995) * 0x9E3779B97F4A7C15ULL;
        hash ^= hash >> 29;
    }
    return hash;
}

/// In a large mesh, an even sample of the corners tells whether the search is worth it.
std::vector<FaceKey> keysOf(const std::vector<FaceGroup>& groups, const std::vector<uint64_t>& hashes,
                            uint64_t sampledOneIn, uint32_t& faces) {
    std::vector<FaceKey> keys;
    faces = 0;
    for (const FaceGroup& group : groups) {
        group.forEachFace([&](std::span<const uint32_t> face) {
            FaceKey key{.face = faces++, .material = group.part.material};
            if (face.size() < 3 || group.part.aside != Aside::No || std::ranges::max(face) >= hashes.size())
                return;
            for (const uint32_t corner : face)
                key.corners += hashes[corner];
            if ((key.corners & (sampledOneIn - 1)) != 0)
                return;
            const auto least = size_t(
                std::ranges::min_element(face, {}, [&](uint32_t corner) { return hashes[corner]; }) - face.begin());
            key.turnsUp =
                hashes[face[(least + 1) % face.size()]] < hashes[face[(least + face.size() - 1) % face.size()]];
            keys.push_back(key);
        });
    }
    std::ranges::sort(keys, {}, [](const FaceKey& key) { return std::pair(key.corners, key.turnsUp); });
    return keys;
}

std::vector<bool> pairsAmong(const std::vector<FaceGroup>& groups, const std::vector<uint64_t>& hashes,
                             uint64_t sampledOneIn) {
    uint32_t faces = 0;
    const std::vector<FaceKey> keys = keysOf(groups, hashes, sampledOneIn, faces);
    std::vector<bool> paired;
    for (size_t i = 1; i < keys.size(); ++i) {
        if (const FaceKey& other = keys[i - 1]; other.corners == keys[i].corners && other.turnsUp != keys[i].turnsUp &&
                                                other.material != keys[i].material) {
            paired.resize(faces);
            paired[other.face] = paired[keys[i].face] = true;
        }
    }
    return paired;
}

} // namespace

std::vector<bool> facesBackToBack(const std::vector<FaceGroup>& groups, const std::vector<glm::vec3>& positions) {
    constexpr size_t manyVertices = 100'000;
    constexpr uint64_t sampledOneIn = 64;
    if (std::ranges::all_of(groups,
                            [&](const FaceGroup& group) { return group.part.material == groups[0].part.material; }))
        return {};
    std::vector<uint64_t> hashes(positions.size());
    std::ranges::transform(positions, hashes.begin(), positionHash);
    if (positions.size() > manyVertices && pairsAmong(groups, hashes, sampledOneIn).empty())
        return {};
    return pairsAmong(groups, hashes, 1);
}

} // namespace lb
