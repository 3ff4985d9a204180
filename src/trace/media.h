#pragma once

#include "trace/pieces.h"

#include <algorithm>
#include <span>

namespace lb {

/// The solids of glass that a ray is in. They may overlap, as a drink is often modelled a little into its glass.
class Media {
public:
    void cross(const Piece& solid, bool leaves) {
        const auto inside = std::span(m_solids).first(m_count);
        if (!leaves && m_count < m_solids.size()) {
            m_solids[m_count++] = &solid;
        } else if (const auto left = std::ranges::find(inside, solid.group, &Piece::group);
                   leaves && left != inside.end()) {
            std::shift_left(left, inside.end(), 1);
            --m_count;
        }
    }

    bool holds(const Piece& solid) const {
        return std::ranges::count(std::span(m_solids).first(m_count), solid.group, &Piece::group) > 0;
    }

    /// Of the one that was entered last.
    glm::vec3 absorption() const { return m_count > 0 ? m_solids[m_count - 1]->absorption : glm::vec3(0); }

private:
    std::array<const Piece*, 4> m_solids{};
    size_t m_count = 0;
};

} // namespace lb
