#pragma once

#include <atomic>
#include <cstddef>

namespace lb {

/// Shared between long work and whoever waits for it.
struct Progress {
    std::atomic<double> fraction = 0; ///< Of the current part.
    std::atomic<bool> cancelled = false;
    std::atomic<size_t> partIndex = 0;
    std::atomic<size_t> partCount = 1;

    /// For work that is made of several pieces which each report from 0 to 1.
    void part(size_t index, size_t count) {
        fraction = 0;
        partCount = count;
        partIndex = index;
    }

    double overall() const { return (double(partIndex) + fraction) / double(partCount); }
};

} // namespace lb
