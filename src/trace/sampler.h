#pragma once

#include <glm/glm.hpp>
#include <glm/gtc/constants.hpp>

#include <cstdint>

namespace lb {

/// Each bit of the result depends on every bit of the number.
constexpr uint32_t stirred(uint32_t number) {
    number = (number ^ (number >> 16)) * 0x21f0aaadU;
    number = (number ^ (number >> 15)) * 0x735a2d97U;
    return number ^ (number >> 15);
}

/// From 0 to just under 1.
constexpr float fractionOf(uint32_t bits) {
    return float(bits >> 8) * 0x1p-24F;
}

/// The numbers of one path. They depend on its pixel and its place among that pixel's paths, and on nothing else.
/// Burley (2020): every pair is a point of Sobol's sequence, shuffled and scrambled in a way of its own.
class Sampler {
public:
    Sampler() = default;
    Sampler(uint32_t pixel, uint32_t sample) : m_seed(stirred(pixel + 1)), m_reversedSample(reversed(sample)) {}

    uint32_t sample() const { return reversed(m_reversedSample); }
    /// A pixel's paths take the choices in turn. Pixels start at different ones, so that none is favoured.
    uint32_t inTurn(uint32_t choices) const { return (sample() + m_seed % choices) % choices; }

    /// Over a pixel's paths, the pairs of one use cover the unit square evenly.
    glm::vec2 pair(uint32_t use) const {
        const uint32_t seed = stirred(m_seed + use * 0x9e3779b9U);
        const uint32_t index = reversed(scrambled(m_reversedSample, seed));
        uint32_t second = index; // Times Pascal's triangle, modulo 2.
        second ^= (second >> 1) & 0x55555555U;
        second ^= (second >> 2) & 0x33333333U;
        second ^= (second >> 4) & 0x0f0f0f0fU;
        second ^= (second >> 8) & 0x00ff00ffU;
        second ^= second >> 16;
        return {fractionOf(reversed(scrambled(index, stirred(seed + 1)))),
                fractionOf(reversed(scrambled(second, stirred(seed + 2))))};
    }

private:
    static constexpr uint32_t reversed(uint32_t bits) {
        bits = (bits >> 24) | ((bits >> 8) & 0xff00U) | ((bits << 8) & 0xff0000U) | (bits << 24);
        bits = ((bits >> 4) & 0x0f0f0f0fU) | ((bits & 0x0f0f0f0fU) << 4);
        bits = ((bits >> 2) & 0x33333333U) | ((bits & 0x33333333U) << 2);
        return ((bits >> 1) & 0x55555555U) | ((bits & 0x55555555U) << 1);
    }

    /// Laine and Karras (2011), with Vegdahl's factors: each bit is flipped by a hash of those below it.
    static constexpr uint32_t scrambled(uint32_t bits, uint32_t seed) {
        bits ^= bits * 0x3d20adeaU;
        bits = (bits + seed) * ((seed >> 16) | 1);
        bits ^= bits * 0x05526c56U;
        return bits ^ (bits * 0x53a22864U);
    }

    uint32_t m_seed = 0;
    uint32_t m_reversedSample = 0;
};

/// From the unit square to the disc of radius 1, evenly.
inline glm::vec2 inDisc(glm::vec2 u) {
    const float turn = glm::two_pi<float>() * u.x;
    return std::sqrt(u.y) * glm::vec2(std::cos(turn), std::sin(turn));
}

/// Duff et al. (2017): a point of the plane that is square to a unit vector.
inline glm::vec3 across(glm::vec3 axis, glm::vec2 point) {
    const float sign = std::copysign(1.0F, axis.z);
    const float a = -1 / (sign + axis.z);
    const float b = axis.x * axis.y * a;
    return glm::vec3(1 + sign * axis.x * axis.x * a, sign * b, -sign * axis.x) * point.x +
           glm::vec3(b, sign + axis.y * axis.y * a, -axis.y) * point.y;
}

} // namespace lb
