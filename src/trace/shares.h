#pragma once

#include <algorithm>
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
    }

    double total() const { return m_total; }
    float of(size_t index) const { return m_ends[index] - startOf(index); }

    /// `u` is under 1. It is stretched to run from 0 to 1 within the share, so that it can be used again.
    size_t draw(float& u) const {
        size_t index = 0;
        for (size_t left = m_ends.size(); left > 1; left -= left / 2) // With no branch to guess.
            index += m_ends[index + left / 2 - 1] <= u ? left / 2 : 0;
        u = std::min((u - startOf(index)) / of(index), 0x1.fffffep-1F);
        return index;
    }

private:
    float startOf(size_t index) const { return index == 0 ? 0 : m_ends[index - 1]; }

    std::vector<float> m_ends;
    double m_total = 0;
};

} // namespace lb
