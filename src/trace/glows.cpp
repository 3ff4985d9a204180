#include "trace/glows.h"

#include "scene/color.h"
#include "trace/near_triangle.h"

namespace lb {
namespace {

/// Square to it, towards the side from which it is anticlockwise, and as long as its area.
glm::vec3 areaVector(const std::array<glm::vec3, 3>& corners) {
    return 0.5F * glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
}

/// A guess from a few texels. What they miss, paths find by themselves.
double mappedShare(const Piece& piece, uint32_t triangle) {
    if (!piece.glowMap)
        return 1;
    double sum = 0;
    for (const glm::vec2 weights :
         {glm::vec2(1 / 3.0F), glm::vec2(1 / 6.0F), glm::vec2(2 / 3.0F, 1 / 6.0F), glm::vec2(1 / 6.0F, 2 / 3.0F)})
        sum +=
            std::pow(luminance(piece.glowMap->texelAt(piece.pointOf({.triangle = triangle, .weights = weights}))), 2);
    return sum / 4 + 0.002;
}

} // namespace

Glows::Glows(std::span<const Piece> pieces) : m_pieces(pieces) {
    std::vector<float> powers;
    for (const Piece& piece : pieces) {
        m_firsts.push_back(powers.size());
        for (uint32_t triangle = 0; piece.glow != glm::vec3(0) && triangle < piece.part->count / 3; ++triangle)
            powers.push_back(float(luminance(piece.glow) * mappedShare(piece, triangle)) *
                             glm::length(areaVector(piece.cornersOf(triangle))));
    }
    m_shares = Shares(powers);
}

GlowPoint Glows::draw(glm::vec3 from, glm::vec2 u) const {
    const size_t index = m_shares.draw(u.x);
    const auto run = size_t(std::ranges::upper_bound(m_firsts, index) - m_firsts.begin()) - 1;
    const float far = std::sqrt(u.x);
    TriangleHit hit{uint32_t(run), uint32_t(index - m_firsts[run]), {far * u.y, far * (1 - u.y)}};
    const auto corners = m_pieces[run].cornersOf(hit.triangle);
    const glm::vec3 upright = areaVector(corners);
    if (const auto near = NearTriangle::of(corners, glm::length(upright), from)) {
        const glm::vec3 direction = near->draw(u);
        const float height = glm::dot(upright, corners[0] - from);
        hit.distance = height / glm::dot(upright, direction);
        hit.isClockwise = height > 0;
        const glm::vec3 within = from + direction * hit.distance - corners[0];
        hit.weights = glm::vec2(glm::dot(glm::cross(within, corners[2] - corners[0]), upright),
                                glm::dot(glm::cross(corners[1] - corners[0], within), upright)) /
                      (2 * glm::dot(upright, upright));
        return {hit, direction, m_shares.of(index) / near->solidAngle()};
    }
    const glm::vec3 offset = corners[0] * (1 - far) + corners[1] * hit.weights.x + corners[2] * hit.weights.y - from;
    const float seenArea = glm::dot(upright, offset);
    hit.distance = std::max(glm::length(offset), 1e-12F);
    hit.isClockwise = seenArea > 0;
    return {hit, offset / hit.distance,
            m_shares.of(index) * hit.distance * hit.distance * hit.distance / std::abs(seenArea)};
}

float Glows::densityOf(const TriangleHit& hit, glm::vec3 offset) const {
    const Piece& piece = m_pieces[hit.run];
    if (piece.glow == glm::vec3(0) || power() == 0)
        return 0;
    const float distance = glm::length(offset);
    const auto corners = piece.cornersOf(hit.triangle);
    const glm::vec3 upright = areaVector(corners);
    const float share = m_shares.of(m_firsts[hit.run] + hit.triangle);
    const glm::vec3 point =
        corners[0] + (corners[1] - corners[0]) * hit.weights.x + (corners[2] - corners[0]) * hit.weights.y;
    if (const auto near = NearTriangle::of(corners, glm::length(upright), point - offset))
        return share / near->solidAngle();
    const float seenArea = std::abs(glm::dot(upright, offset));
    return share * distance * distance * distance / std::max(seenArea, 1e-30F);
}

} // namespace lb
