#include "import/child_limits.h"

#ifdef Q_OS_LINUX
#include <algorithm>
#include <csignal>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace lb {

#ifdef Q_OS_LINUX

void tieToParent() {
    // If the parent ended before this line, the first write to its pipe ends us instead.
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    const rlimit none{0, 0};
    setrlimit(RLIMIT_CORE, &none);
}

void limitMemory(qint64 bytes) {
    rlimit limit{};
    getrlimit(RLIMIT_DATA, &limit);
    const rlim_t mostOfTheMachine = rlim_t(sysconf(_SC_PHYS_PAGES)) * rlim_t(sysconf(_SC_PAGESIZE)) / 4 * 3;
    limit.rlim_cur = std::min({rlim_t(bytes), mostOfTheMachine, limit.rlim_max});
    setrlimit(RLIMIT_DATA, &limit);
}

std::FILE* takeStandardOutput() {
    fcntl(STDOUT_FILENO, F_SETPIPE_SZ, 1 << 20); // A large mesh then waits for its reader far less often.
    std::FILE* output = fdopen(dup(STDOUT_FILENO), "wb");
    dup2(STDERR_FILENO, STDOUT_FILENO);
    return output;
}

#else

void tieToParent() {}

void limitMemory(qint64) {}

std::FILE* takeStandardOutput() {
    return stdout;
}

#endif

} // namespace lb
