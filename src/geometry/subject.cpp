#include "geometry/subject.h"

#include <algorithm>
#include <limits>

namespace lb {
namespace {

constexpr double dwarfing = 12; // The rest would fill less than a twelfth of the picture.

struct Extent {
    Vec3 low{std::numeric_limits<double>::infinity()};
    Vec3 high = -low;
    size_t faces = 0;

    void add(const Extent& other) {
        *this = {glm::min(low, other.low), glm::max(high, other.high), faces + other.faces};
    }
    double size() const { return faces > 0 ? glm::distance(low, high) : 0; }
};

Extent extentOf(std::span<const uint32_t> corners, size_t faces, const std::vector<glm::vec3>& positions) {
    glm::vec3 low(std::numeric_limits<float>::infinity());
    glm::vec3 high = -low;
    for (const uint32_t corner : corners) {
        low = glm::min(low, positions[corner]);
        high = glm::max(high, positions[corner]);
    }
    return {low, high, faces};
}

void setFloorAside(std::vector<FaceGroup>& groups, std::vector<Extent>& extents) {
    const auto largest = std::ranges::max_element(extents, {}, &Extent::size);
    const Extent floor = std::exchange(*largest, {});
    Extent rest;
    for (const Extent& other : extents)
        rest.add(other);
    const Vec3 sides = floor.high - floor.low;
    Part& part = groups[size_t(largest - extents.begin())].part;
    // A marker on a flat map has far fewer faces than the map.
    if (part.primitive == Primitive::Triangles && std::min({sides.x, sides.y, sides.z}) < 0.02 * floor.size() &&
        rest.size() > 0 && floor.size() > dwarfing * rest.size() && 4 * rest.faces > floor.faces)
        part.aside = Aside::Floor;
    else
        *largest = floor;
}

/// The box of most of the faces, from a sample, grown to five times its size.
Extent aroundTheBulk(const std::vector<FaceGroup>& groups, const std::vector<glm::vec3>& positions, size_t faces) {
    const size_t step = (faces / 1000) | 1;
    std::array<std::vector<float>, 3> sample;
    size_t at = 0;
    for (const FaceGroup& group : groups) {
        if (group.part.aside != Aside::No)
            continue;
        for (; at < group.indices.size(); at += step)
            for (size_t axis = 0; axis < 3; ++axis)
                sample[axis].push_back(positions[group.indices[at]][int(axis)]);
        at -= group.indices.size();
    }
    Extent bulk{.faces = faces};
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<float>& values = sample[size_t(axis)];
        std::ranges::sort(values);
        bulk.low[axis] = values[values.size() / 6];
        bulk.high[axis] = values[values.size() - 1 - values.size() / 6];
    }
    return {bulk.low - 2 * bulk.size(), bulk.high + 2 * bulk.size(), faces};
}

} // namespace

void setOutliersAside(std::vector<FaceGroup>& groups, const std::vector<glm::vec3>& positions) {
    std::vector<Extent> extents;
    extents.reserve(groups.size());
    for (const FaceGroup& group : groups)
        extents.push_back(group.part.aside == Aside::No
                              ? extentOf(group.indices, group.indices.size() / size_t(group.part.primitive), positions)
                              : Extent());
    setFloorAside(groups, extents);
    Extent all;
    for (const Extent& extent : extents)
        all.add(extent);
    if (all.faces == 0)
        return;
    const Extent near = aroundTheBulk(groups, positions, all.faces);
    if (all.size() < near.size())
        return;

    const auto isStray = [&](const FaceGroup& group, std::span<const uint32_t> face) {
        const Extent extent = extentOf(face, 1, positions);
        return group.part.aside == Aside::No &&
               (glm::any(glm::lessThan(extent.low, near.low)) || glm::any(glm::greaterThan(extent.high, near.high)));
    };
    Extent kept;
    for (const FaceGroup& group : groups)
        group.forEachFace([&](std::span<const uint32_t> face) {
            if (group.part.aside == Aside::No && !isStray(group, face))
                kept.add(extentOf(face, 1, positions));
        });
    constexpr size_t few = 16;
    if (kept.size() > 0 && all.size() > dwarfing * kept.size() &&
        all.faces - kept.faces <= std::max(few, all.faces / 50))
        splitGroups(groups, isStray, [](Part& part) { part.aside = Aside::Strays; });
}

} // namespace lb
