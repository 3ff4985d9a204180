#include "base/system.h"

#include "base/memory.h"

#include <QFile>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <tuple>

#ifdef Q_OS_WIN
#include <io.h>
#else
#include <sys/resource.h>
#include <unistd.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace lb {

constexpr int standardError = 2;

bool syncToDisk(QFile& file) {
#ifdef Q_OS_WIN
    return _commit(file.handle()) == 0;
#else
    return fsync(file.handle()) == 0 || errno == EINVAL || errno == ENOTSUP; // Some file systems cannot be asked.
#endif
}

void surviveFileSizeLimit() {
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

void returnFreeMemory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

bool hasMemoryLimit() {
#ifndef Q_OS_WIN
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA})
        if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            return true;
#endif
    return false;
}

void exitWhenMemoryRunsOut(const char* message) {
    static const char* lastWords = nullptr; // A handler can reach nothing else.
    lastWords = message;
    std::set_terminate([] {
        if (isOutOfMemory(std::current_exception()))
            exitAtOnce(lastWords, 1);
        std::abort();
    });
    for (const int crash : {SIGABRT, SIGSEGV}) {
        std::signal(crash, [](int signal) {
            if (errno == ENOMEM) // The last thing that failed on this thread was an allocation.
                exitAtOnce(lastWords, 1);
            std::signal(signal, SIG_DFL);
            std::raise(signal);
        });
    }
}

bool errorsGoToTerminal() {
    return isatty(standardError) != 0;
}

void exitAtOnce(const char* message, int status) {
    std::ignore = write(standardError, message, unsigned(std::strlen(message)));
    std::_Exit(status);
}

} // namespace lb
