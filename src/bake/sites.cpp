#include "bake/sites.h"

#include "bake/overlap.h"

#include <limits>

namespace lb {
namespace {

/// In texels. Walls often stand exactly on a texel's middle, where it would be on neither side.
constexpr glm::vec2 offMiddle(0.071F, 0.053F);

glm::vec2 texelPlace(const Faces& faces, const Faces::Face& face, uint32_t corner, int side) {
    return faces.mesh->lightUvs[faces.mesh->indices[face.first + corner % 3]] * float(side) - 0.5F;
}

glm::vec3 weightsIn(const FlatTriangle& flat, glm::vec2 point) {
    const float second = signedArea({flat[0], point, flat[2]}) / signedArea(flat);
    const float third = signedArea({flat[0], flat[1], point}) / signedArea(flat);
    return {1 - second - third, second, third};
}

glm::vec2 nearestPointOf(const FlatTriangle& flat, glm::vec2 point) {
    if (glm::all(glm::greaterThanEqual(weightsIn(flat, point), glm::vec3(0))))
        return point;
    glm::vec2 nearest = flat[0];
    for (size_t edge = 0; edge < 3; ++edge) {
        const glm::vec2 along = flat[(edge + 1) % 3] - flat[edge];
        const glm::vec2 onEdge =
            flat[edge] + along * std::clamp(glm::dot(point - flat[edge], along) / glm::dot(along, along), 0.0F, 1.0F);
        if (glm::distance(onEdge, point) < glm::distance(nearest, point))
            nearest = onEdge;
    }
    return nearest;
}

/// Off the edges, where a face that meets this one would let rays start behind it.
glm::vec3 awayFromEdges(const FlatTriangle& flat, glm::vec3 weights) {
    constexpr float margin = 0.1F; // In texels.
    for (size_t corner = 0; corner < 3; ++corner) {
        const float height = std::abs(signedArea(flat)) / glm::distance(flat[(corner + 1) % 3], flat[(corner + 2) % 3]);
        weights[int(corner)] = std::max(weights[int(corner)], std::min(margin / height, 0.2F));
    }
    return weights / (weights.x + weights.y + weights.z);
}

/// Gives the face each texel that it reads and is nearest to.
void claimTexels(Sites& sites, std::vector<float>& distances, const Faces& faces, const Faces::Face& face,
                 uint32_t object) {
    const FlatTriangle flat{texelPlace(faces, face, 0, sites.side), texelPlace(faces, face, 1, sites.side),
                            texelPlace(faces, face, 2, sites.side)};
    const glm::vec2 low = glm::min(flat[0], glm::min(flat[1], flat[2]));
    const glm::vec2 high = glm::max(flat[0], glm::max(flat[1], flat[2]));
    if (face.area == 0 || face.normal == glm::vec3(0) || std::abs(signedArea(flat)) <= 1e-3F * glm::distance(low, high))
        return;
    const glm::mat3 corners(faces.corner(face, 0), faces.corner(face, 1), faces.corner(face, 2));
    const auto step = [&](glm::vec2 by) { return glm::distance(corners * weightsIn(flat, flat[0] + by), corners[0]); };
    const float width = std::max(step({1, 0}), step({0, 1}));
    const glm::ivec2 from = glm::max(glm::ivec2(glm::floor(low + 0.01F)), 0);
    const glm::ivec2 to = glm::min(glm::ivec2(glm::ceil(high - 0.01F)), sites.side - 1);
    for (int y = from.y; y <= to.y; ++y) {
        for (int x = from.x; x <= to.x; ++x) {
            const size_t texel = size_t(y) * size_t(sites.side) + size_t(x);
            const glm::vec2 middle(x, y);
            const glm::vec2 nearest = nearestPointOf(flat, middle + offMiddle);
            const float distance = glm::distance(nearest, middle + offMiddle);
            if (distance >= distances[texel])
                continue;
            distances[texel] = distance;
            const glm::vec3 weights = awayFromEdges(flat, weightsIn(flat, nearest));
            sites.all[texel] = {corners * weights,
                                corners * weightsIn(flat, middle),
                                faces.normalAt(face, weights),
                                face.normal,
                                width,
                                object,
                                face.part};
        }
    }
}

void addSeams(Sites& sites, const Faces& faces) {
    constexpr float spacing = 0.3F; // In texels.
    float ahead = 0;                // Carried from edge to edge, which may be far shorter than that.
    for (uint32_t number = 0; number < faces.all.size(); ++number) {
        const Faces::Face& face = faces.all[number];
        for (uint32_t edge = 0; edge < 3; ++edge) {
            if (!face.isSmooth[edge])
                continue;
            const Faces::Face& other = faces.all[face.across[edge] / 3];
            const uint32_t back = face.across[edge] % 3;
            if (face.across[edge] / 3 < number && other.across[back] / 3 == number) // That one has added it.
                continue;
            const SeamPoint from{texelPlace(faces, face, edge, sites.side),
                                 texelPlace(faces, other, back + 1, sites.side)};
            const SeamPoint to{texelPlace(faces, face, edge + 1, sites.side),
                               texelPlace(faces, other, back, sites.side)};
            if (from[0] == from[1] && to[0] == to[1])
                continue;
            const float length = std::max(glm::distance(from[0], to[0]), glm::distance(from[1], to[1]));
            while (ahead < length) {
                sites.seams.push_back(
                    {glm::mix(from[0], to[0], ahead / length), glm::mix(from[1], to[1], ahead / length)});
                ahead += spacing;
            }
            ahead -= length;
        }
    }
}

} // namespace

Sites sitesOf(const Atlas& atlas) {
    constexpr float farthestRead = 1.55F; // A texel's diagonal, and `offMiddle`.
    Sites sites{atlas.side, std::vector<Site>(size_t(atlas.side) * size_t(atlas.side))};
    std::vector<float> distances(sites.all.size(), farthestRead);
    for (uint32_t object = 0; object < atlas.objects.size(); ++object) {
        for (const Faces::Face& face : atlas.objects[object].all)
            claimTexels(sites, distances, atlas.objects[object], face, object);
        addSeams(sites, atlas.objects[object]);
    }
    return sites;
}

Sites groundSites(int side, double height) {
    const auto pointAt = [&](glm::vec2 texel) {
        const glm::vec2 squeezed = ((texel + 0.5F) / float(side) - 0.5F) * 1.8F;
        const glm::vec2 place = squeezed / (1.0F - glm::abs(squeezed));
        return glm::vec3(place.x, height, place.y);
    };
    constexpr glm::vec3 up(0, 1, 0);
    Sites sites{side};
    sites.all.reserve(size_t(side) * size_t(side));
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const glm::vec2 texel(x, y);
            sites.all.push_back({pointAt(texel + offMiddle), pointAt(texel), up, up,
                                 glm::distance(pointAt(texel - 0.5F), pointAt(texel + 0.5F))});
        }
    }
    return sites;
}

} // namespace lb
