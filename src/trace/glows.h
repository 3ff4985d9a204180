#pragma once

#include "trace/pieces.h"
#include "trace/shares.h"

namespace lb {

/// A point of a glowing triangle, as another point sees it.
struct GlowPoint {
    TriangleHit hit;
    glm::vec3 direction{0};
    float density = 0; ///< Per steradian.
};

/// Draws points on the triangles that glow, in proportion to their light.
class Glows {
public:
    explicit Glows(std::span<const Piece> pieces);

    /// Their radiance times their area.
    double power() const { return m_shares.total(); }
    GlowPoint draw(glm::vec3 from, glm::vec2 u) const;
    /// With which draw() gives a hit, from `offset` before it.
    float densityOf(const TriangleHit& hit, glm::vec3 offset) const;

private:
    std::span<const Piece> m_pieces;
    std::vector<size_t> m_firsts; ///< Of each piece among the shares. One that does not glow has none.
    Shares m_shares;
};

} // namespace lb
