#pragma once

#include "geometry/mesh.h"

#include <span>

namespace lb {

/// The faces of one part, while its mesh is being built. Their vertices may be missing.
struct FaceGroup {
    Part part;
    std::vector<uint32_t> indices;
    std::vector<uint32_t> polygons; ///< Each is its corner count, then its corners.

    void add(std::span<const uint32_t> corners) {
        std::vector<uint32_t>& list = corners.size() > 3 ? polygons : indices;
        if (corners.size() > 3)
            list.push_back(uint32_t(corners.size()));
        for (const uint32_t corner : corners)
            list.push_back(corner);
    }

    template <class Visit>
    void forEachFace(Visit visit) const {
        for (size_t at = 0; at < indices.size(); at += size_t(part.primitive))
            visit(std::span(indices).subspan(at, size_t(part.primitive)));
        for (size_t at = 0; at < polygons.size(); at += polygons[at] + 1)
            visit(std::span(polygons).subspan(at + 1, polygons[at]));
    }
};

/// Moves the faces that `moves` picks into groups of their own, each after the one that it came from.
/// `moves` is asked once for each face, in order, and `mark` changes a new group's part.
template <class Moves, class Mark>
void splitGroups(std::vector<FaceGroup>& groups, Moves moves, Mark mark) {
    std::vector<FaceGroup> split;
    for (const FaceGroup& group : groups) {
        std::array halves{FaceGroup{group.part}, FaceGroup{group.part}};
        mark(halves[1].part);
        group.forEachFace([&](std::span<const uint32_t> face) { halves[moves(group, face) ? 1 : 0].add(face); });
        for (FaceGroup& half : halves)
            if (!half.indices.empty() || !half.polygons.empty())
                split.push_back(std::move(half));
    }
    groups = std::move(split);
}

} // namespace lb
