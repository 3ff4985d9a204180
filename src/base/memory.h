#pragma once

#include "base/result.h"

#include <exception>

namespace lb {

/// The one budget for all that is no longer shown, and only kept in case it is wanted again.
constexpr size_t spareMemoryBytes = 128 << 20;
constexpr size_t spareShaderBytes = spareMemoryBytes / 4;
/// What is made from an asset, such as its copy on the GPU, goes when the asset goes, and is counted with it.
constexpr size_t spareAssetBytes = spareMemoryBytes - spareShaderBytes;

constexpr const char* notEnoughMemory = "there is not enough memory";

/// Whether it says that memory, or room for another thread, has run out. It may have come from another thread.
bool isOutOfMemory(const std::exception_ptr& exception);

/// Libraries and drivers that get no memory may abort or crash. From now on that ends with this message and status 1.
void exitWhenMemoryRunsOut(const char* message);

/// Runs work that returns a Result, and turns running out of memory into its error. That names `place`, if it is given.
template <class Work>
auto withinMemory(Work&& work, const QString& place = {}) -> decltype(work()) {
    try {
        return work();
    } catch (...) {
        if (!isOutOfMemory(std::current_exception()))
            throw;
    }
    return fail((place.isEmpty() ? QString() : place + ": ") + notEnoughMemory);
}

} // namespace lb
