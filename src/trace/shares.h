#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace lb {

/// Draws among many things in proportion to their weights.
class Shares {
public:
    Shares() = default;
    explicit Shares(std::span<const float> weights) : m_ends(weights.size()) {
        for (const float weight : weights)
            m_total += weight;
        double sum = 0;
        for (size_t index = 0; index < weights.size() && m_total > 0; ++index)
            m_ends[index] = float((sum += weights[index]) / m_total);
        const size_t steps = std::bit_ceil(weights.size() / 4 + 1); // A power of two, so that u·steps is exact.
        for (size_t step = 0, index = 0; step <= steps && m_total > 0; ++step) {
            while (m_ends[index] < 1 && m_ends[index] <= float(step) / float(steps))
                ++index;
            m_guide.push_back(uint32_t(index));
        }
    }

    double total() const { return m_total; }
    float of(size_t index) const { return m_ends[index] - startOf(index); }

    /// `u` is under 1. It is stretched to run from 0 to 1 within the share, so that it can be used again.
    size_t draw(float& u) const {
        const auto step = size_t(u * float(m_guide.size() - 1));
        size_t index = m_guide[step];
        for (size_t left = m_guide[step + 1] - index + 1; left > 1; left -= left / 2) // With no branch to guess.
            index += m_ends[index + left / 2 - 1] <= u ? left / 2 : 0;
        u = std::min((u - startOf(index)) / of(index), 0x1.fffffep-1F);
        return index;
    }

private:
    float startOf(size_t index) const { return index == 0 ? 0 : m_ends[index - 1]; }

    std::vector<float> m_ends;
    std::vector<uint32_t> m_guide; ///< What even steps of u draw. It saves most of the search, which waits for memory.
    double m_total = 0;
};

} // namespace lb
