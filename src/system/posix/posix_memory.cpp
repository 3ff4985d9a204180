#include "system/system.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace lb {

void returnFreeMemory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

bool hasMemoryLimit() {
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA})
        if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            return true;
    return false;
}

void preferLargePages() {
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1);
    if (hasMemoryLimit()) // What is reserved below would count against it.
        return;
    constexpr int reserved = 768 << 20; // Only addresses, until they are used.
    constexpr uintptr_t pageMask = (2 << 20) - 1;
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, 2 * reserved);
    mallopt(M_TOP_PAD, reserved);
    char* start = static_cast<char*>(sbrk(0));
    void* volatile growth = std::malloc(1 << 20);
    start += -reinterpret_cast<uintptr_t>(start) & pageMask;
    if (char* end = static_cast<char*>(sbrk(0)); end > start)
        madvise(start, size_t(end - start), MADV_HUGEPAGE);
    std::free(growth);
#endif
}

void limitMemory(qint64 bytes) {
    rlimit limit{};
    getrlimit(RLIMIT_DATA, &limit);
    const rlim_t mostOfTheMachine = rlim_t(sysconf(_SC_PHYS_PAGES)) * rlim_t(sysconf(_SC_PAGESIZE)) / 4 * 3;
    limit.rlim_cur = std::min({rlim_t(bytes), mostOfTheMachine, limit.rlim_max});
    setrlimit(RLIMIT_DATA, &limit);
}

} // namespace lb
