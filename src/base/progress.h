#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>

#include <QString>

namespace lb {

/// Shared between long work and whoever waits for it.
struct Progress {
    std::atomic<double> fraction = 0; ///< Of the current part.
    std::atomic<bool> cancelled = false;
    std::atomic<size_t> partIndex = 0;
    std::atomic<size_t> partCount = 1;
    std::atomic<const char*> partName = nullptr; ///< If the parts are worth counting to the user.
    /// How many staging folders the work has. While there is one, the program must not end without cleaning up.
    mutable std::atomic<int> stagingFolders = 0;
    const std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();

    /// For work that is made of several pieces which each report from 0 to 1.
    void part(size_t index, size_t count) {
        fraction = 0;
        partCount = count;
        partIndex = index;
    }

    double overall() const { return (double(partIndex) + fraction) / double(partCount); }
    /// "frame 12 of 120, about 3 min left", as far as that is known.
    QString summary() const;
};

} // namespace lb
