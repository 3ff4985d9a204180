#pragma once

#include <functional>
#include <optional>

namespace lb {

/// See awaitDisk().
void runBesideTheWindow(const std::function<void()>& work);

/// Runs work that reads or writes files on another thread, and returns its result. Meanwhile the window is painted and
/// its timers run, so the work must use copies of whatever they could change. The user's input is held back, and if the
/// disk is slow a dialog says so.
template <class Work>
auto awaitDisk(Work work) {
    std::optional<std::invoke_result_t<Work>> result;
    runBesideTheWindow([&] { result.emplace(work()); });
    return std::move(*result); // NOLINT(bugprone-unchecked-optional-access)
}

} // namespace lb
