#pragma once

#include <atomic>

namespace lb {

/// Shared between long work and whoever waits for it.
struct Progress {
    std::atomic<double> fraction = 0;
    std::atomic<bool> cancelled = false;
};

} // namespace lb
