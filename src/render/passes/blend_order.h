#pragma once

#include "stage/view.h"

#include <deque>

namespace lb {

constexpr size_t maxSortedTriangles = 300'000;

/// Parts cut into runs of faces, from the farthest to the nearest.
struct BlendOrder {
    /// `parts` come in the order of their middles, which stands where they mingle too much to be drawn face by face.
    BlendOrder(const std::vector<StagePart>& parts, const View& view);
    Q_DISABLE_COPY_MOVE(BlendOrder)
    ~BlendOrder() = default;

    std::vector<uint32_t> indices;
    std::vector<StagePart> runs; ///< Their parts count in `indices`.

private:
    std::deque<Part> m_parts;
};

} // namespace lb
