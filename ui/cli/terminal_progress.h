#pragma once

#include "base/progress.h"

#include <thread>

namespace lb {

/// From now on Ctrl+C, SIGTERM or the loss of the terminal ends the command with a message and status 1.
void exitOnInterrupt();

/// While it lives, an interrupt cancels the work so that it can clean up, and a terminal shows how far it is.
/// Work with nothing to clean up is waited for only briefly, since one sample of a heavy shader can take long.
/// There is one at a time.
class TerminalProgress : public Progress {
public:
    TerminalProgress();
    ~TerminalProgress();
    Q_DISABLE_COPY_MOVE(TerminalProgress)

private:
    std::jthread m_watcher;
};

} // namespace lb
