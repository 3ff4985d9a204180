// Preloaded into the program, it fails the call that FAILING_CALL names for every file in a staging folder, as a
// network drive or a quota does.

#include <array>
#include <cerrno>
#include <cstdlib>
#include <string>
#include <string_view>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace {

bool fails(std::string_view call, int descriptor) {
    const char* failing = std::getenv("FAILING_CALL");
    struct stat status {};
    if (!failing || call != failing || fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    std::array<char, 4096> link{};
    if (readlink(("/proc/self/fd/" + std::to_string(descriptor)).c_str(), link.data(), link.size() - 1) < 0)
        return false;
    const std::string_view path = link.data();
    const size_t folder = path.find("/.lightbench-");
    return folder != std::string_view::npos && path.find('/', folder + 1) != std::string_view::npos;
}

int callOrFail(std::string_view name, long number, int descriptor) {
    const bool failing = fails(name, descriptor);
    const int result = int(syscall(number, descriptor));
    if (failing)
        errno = EDQUOT;
    return failing ? -1 : result;
}

} // namespace

extern "C" int fsync(int fd) { // NOLINT(readability-inconsistent-declaration-parameter-name)
    return callOrFail("fsync", SYS_fsync, fd);
}

extern "C" int close(int fd) { // NOLINT(readability-inconsistent-declaration-parameter-name)
    return callOrFail("close", SYS_close, fd);
}
