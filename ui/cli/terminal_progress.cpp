#include "cli/terminal_progress.h"

#include "cli/console.h"
#include "system/system.h"

#include <condition_variable>
#include <csignal>
#include <cstdio>

namespace lb {
namespace {

// A signal handler can reach nothing else.
std::atomic<Progress*> runningWork = nullptr;
std::atomic<bool> interrupted = false;
/// A second Ctrl+C ends the program without cleaning up. One signal can arrive twice, so that takes a moment.
std::atomic<bool> mayStopWaiting = false;

[[noreturn]] void exitAsCancelled() {
    exitAtOnce("lightbench: cancelled\n", int(ExitStatus::FileError));
}

void interrupt(int signal) {
    std::signal(signal, interrupt); // Windows forgets a handler once it has run.
    Progress* work = runningWork;
    if (!work || mayStopWaiting)
        exitAsCancelled();
    interrupted = true;
    work->cancelled = true;
}

} // namespace

void exitOnInterrupt() {
    std::signal(SIGINT, interrupt);
    std::signal(SIGTERM, interrupt);
#ifdef SIGHUP
    if (std::signal(SIGHUP, interrupt) == SIG_IGN) // As under nohup.
        std::signal(SIGHUP, SIG_IGN);
#endif
}

TerminalProgress::TerminalProgress() {
    cancelled = interrupted.load();
    runningWork = this;
    m_watcher = std::jthread([this](const std::stop_token& stop) {
        constexpr int quietTicks = 10;
        int ticksOfGrace = 10;
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any timer;
        bool printed = false;
        for (int tick = 0; !stop.stop_requested(); ++tick) {
            mayStopWaiting = cancelled && --ticksOfGrace <= 0;
            if (mayStopWaiting && stagingFolders == 0)
                exitAsCancelled();
            if (tick > quietTicks && errorsGoToTerminal())
                printed = printText(stderr,
                                    QString("\rlightbench: %1%  %2").arg(int(100 * overall()), 3).arg(summary(), -48));
            timer.wait_for(lock, stop, std::chrono::milliseconds(100), [] { return false; });
        }
        if (printed)
            printText(stderr, '\r' + QString(66, ' ') + '\r');
    });
}

TerminalProgress::~TerminalProgress() {
    runningWork = nullptr;
}

} // namespace lb
