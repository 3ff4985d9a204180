#include "cli/terminal_progress.h"

#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <unistd.h>

namespace lb {
namespace {

std::atomic<bool> interrupted = false; // A signal handler can reach nothing else.

void handleInterruptsWith(void (*handler)(int)) {
    std::signal(SIGINT, handler);
    std::signal(SIGTERM, handler);
}

} // namespace

TerminalProgress::TerminalProgress(Stop how) {
    handleInterruptsWith([](int) {
        interrupted = true;
        handleInterruptsWith(SIG_DFL); // A second one ends the program at once.
    });
    m_watcher = std::jthread([this, how](const std::stop_token& stop) {
        constexpr int quietTicks = 10;
        int ticksOfGrace = 10;
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any timer;
        bool printed = false;
        for (int tick = 0; !stop.stop_requested(); ++tick) {
            cancelled = interrupted.load();
            if (cancelled && how == Stop::Soon && --ticksOfGrace == 0) {
                std::fputs("lightbench: cancelled\n", stderr);
                std::_Exit(1);
            }
            if (tick > quietTicks && isatty(STDERR_FILENO))
                printed =
                    std::fprintf(stderr, "\rlightbench: %3d%%  %-48s", int(100 * overall()), qPrintable(summary())) > 0;
            timer.wait_for(lock, stop, std::chrono::milliseconds(100), [] { return false; });
        }
        if (printed)
            std::fprintf(stderr, "\r%66s\r", "");
    });
}

TerminalProgress::~TerminalProgress() {
    handleInterruptsWith(SIG_DFL);
}

} // namespace lb
