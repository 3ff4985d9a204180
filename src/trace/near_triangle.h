#pragma once

#include <array>
#include <glm/glm.hpp>
#include <optional>

namespace lb {

/// A triangle as a point sees it from nearby. Drawn by area, its nearest part would give rare, very bright samples.
class NearTriangle {
public:
    /// Nothing where it is far, or seen so flat that its solid angle is mostly rounding.
    static std::optional<NearTriangle> of(const std::array<glm::vec3, 3>& corners, float area, glm::vec3 from) {
        const glm::vec3 toMiddle = (corners[0] + corners[1] + corners[2]) / 3.0F - from;
        if (glm::dot(toMiddle, toMiddle) > 4 * area)
            return std::nullopt;
        const NearTriangle seen(corners, from);
        return seen.m_solidAngle > 0.02F && seen.m_volume > 1e-4F ? std::optional(seen) : std::nullopt;
    }

    float solidAngle() const { return m_solidAngle; }

    /// Evenly over its solid angle: Arvo (1995), in the form of Peters (2021).
    glm::vec3 draw(glm::vec2 u) const {
        const float half = u.x * m_solidAngle / 2;
        const glm::vec3 axis = (m_volume * std::cos(half) - glm::dot(m_a + m_b, m_c) * std::sin(half)) * m_a +
                               (1 + glm::dot(m_a, m_b)) * std::sin(half) * m_c;
        const glm::vec3 cut = 2 * glm::dot(m_a, axis) / glm::dot(axis, axis) * axis - m_a;
        const float atCut = glm::dot(m_b, cut);
        const float cosine = glm::mix(1.0F, atCut, u.y);
        const float along = std::sqrt(std::max(1 - cosine * cosine, 0.0F) / std::max(1 - atCut * atCut, 1e-12F));
        return glm::normalize((cosine - along * atCut) * m_b + along * cut);
    }

private:
    NearTriangle(const std::array<glm::vec3, 3>& corners, glm::vec3 from)
        : m_a(glm::normalize(corners[0] - from)), m_b(glm::normalize(corners[1] - from)),
          m_c(glm::normalize(corners[2] - from)), m_volume(std::abs(glm::dot(m_a, glm::cross(m_b, m_c)))),
          m_solidAngle(2 * std::atan2(m_volume, 1 + glm::dot(m_a, m_b) + glm::dot(m_a + m_b, m_c))) {}

    glm::vec3 m_a, m_b, m_c;
    float m_volume;
    float m_solidAngle; ///< Van Oosterom and Strackee (1983).
};

} // namespace lb
