#include "window/scarce_memory.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <new>

namespace {

std::atomic<size_t> leastRefusedBytes = SIZE_MAX;

} // namespace

lb::test::ScarceMemory::ScarceMemory(size_t bytes) {
    leastRefusedBytes = bytes;
}

lb::test::ScarceMemory::~ScarceMemory() {
    leastRefusedBytes = SIZE_MAX;
}

void* operator new(size_t bytes) {
    void* memory = bytes < leastRefusedBytes ? std::malloc(std::max<size_t>(bytes, 1)) : nullptr;
    return memory ? memory : throw std::bad_alloc();
}

void operator delete(void* memory) noexcept {
    std::free(memory);
}

void operator delete(void* memory, size_t /*bytes*/) noexcept {
    std::free(memory);
}
