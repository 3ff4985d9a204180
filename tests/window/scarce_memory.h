#pragma once

#include <QtGlobal>

namespace lb::test {

/// While it lives, `new` fails for so many bytes or more, on every thread.
struct ScarceMemory {
    explicit ScarceMemory(size_t bytes);
    ~ScarceMemory();
    Q_DISABLE_COPY_MOVE(ScarceMemory)
};

} // namespace lb::test
