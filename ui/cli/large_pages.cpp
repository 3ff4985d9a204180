#include "cli/large_pages.h"

#include "base/system.h"

#include <cstdlib>

#ifdef __GLIBC__
#include <cstdint>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

void lb::preferLargePages() {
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
}
#else
void lb::preferLargePages() {}
#endif
