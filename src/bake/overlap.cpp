#include "bake/overlap.h"

#include <algorithm>
#include <cstdint>

namespace lb {
namespace {

bool anEdgeParts(const FlatTriangle& own, const FlatTriangle& other, float slack) {
    const float turn = signedArea(own) < 0 ? -1 : 1;
    for (size_t edge = 0; edge < 3; ++edge) {
        const glm::vec2 along = own[(edge + 1) % 3] - own[edge];
        const glm::vec2 inward = turn * glm::vec2(-along.y, along.x);
        const float deepest = std::max({glm::dot(other[0] - own[edge], inward), glm::dot(other[1] - own[edge], inward),
                                        glm::dot(other[2] - own[edge], inward)});
        if (deepest <= slack * glm::length(along))
            return true;
    }
    return false;
}

struct BoxedTriangle {
    glm::vec2 low, high;
    const FlatTriangle* corners;
};

bool anyPairOverlaps(const std::vector<BoxedTriangle>& some, float slack) {
    for (auto a = some.begin(); a != some.end(); ++a)
        for (auto b = some.begin(); b != a; ++b)
            if (a->low.x < b->high.x && b->low.x < a->high.x && a->low.y < b->high.y && b->low.y < a->high.y &&
                !anEdgeParts(*a->corners, *b->corners, slack) && !anEdgeParts(*b->corners, *a->corners, slack))
                return true;
    return false;
}

/// Halves the plane for as long as that leaves clearly fewer on each side.
bool overlapAmong(std::vector<BoxedTriangle> some, int axis, float slack) {
    constexpr size_t few = 32;
    for (int attempt = 0; attempt < 2 && some.size() > few; ++attempt, axis = 1 - axis) {
        const auto middle = some.begin() + std::ptrdiff_t(some.size() / 2);
        const auto center = [axis](const BoxedTriangle& each) { return (each.low[axis] + each.high[axis]) / 2; };
        std::ranges::nth_element(some, middle, {}, center);
        const float cut = center(*middle);
        std::vector<BoxedTriangle> below;
        std::vector<BoxedTriangle> above;
        for (const BoxedTriangle& each : some) {
            if (each.low[axis] < cut)
                below.push_back(each);
            if (each.high[axis] > cut)
                above.push_back(each);
        }
        if (std::max(below.size(), above.size()) < some.size() * 3 / 4)
            return overlapAmong(std::move(below), 1 - axis, slack) || overlapAmong(std::move(above), 1 - axis, slack);
    }
    return anyPairOverlaps(some, slack);
}

} // namespace

float signedArea(const FlatTriangle& triangle) {
    const glm::vec2 a = triangle[1] - triangle[0];
    const glm::vec2 b = triangle[2] - triangle[0];
    return a.x * b.y - a.y * b.x;
}

bool anyOverlap(const std::vector<FlatTriangle>& triangles, float slack) {
    std::vector<BoxedTriangle> boxed;
    boxed.reserve(triangles.size());
    for (const FlatTriangle& each : triangles) {
        const glm::vec2 low = glm::min(each[0], glm::min(each[1], each[2]));
        const glm::vec2 high = glm::max(each[0], glm::max(each[1], each[2]));
        if (std::abs(signedArea(each)) > slack * glm::distance(low, high))
            boxed.push_back({low, high, &each});
    }
    return overlapAmong(std::move(boxed), 0, slack);
}

} // namespace lb
