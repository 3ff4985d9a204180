#pragma once

#include "base/progress.h"

#include <thread>

namespace lb {

/// While it lives, Ctrl+C or SIGTERM cancels the work so that it can clean up, and a terminal shows how far it is.
class TerminalProgress : public Progress {
public:
    /// Work that leaves nothing behind need not be waited for: one sample of a heavy shader can take long.
    enum class Stop { AfterCleanUp, Soon };

    explicit TerminalProgress(Stop how = Stop::AfterCleanUp);
    ~TerminalProgress();
    TerminalProgress(const TerminalProgress&) = delete;
    TerminalProgress& operator=(const TerminalProgress&) = delete;

private:
    std::jthread m_watcher;
};

} // namespace lb
