#include "window/disk_spy.h"

#include <QThread>

#include <atomic>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace {

thread_local QStringList* touchedFiles = nullptr;
std::atomic<bool> flushesAreHeld = false;
std::atomic<int> waitingFlushes = 0;

} // namespace

lb::test::DiskSpy::DiskSpy() {
    touchedFiles = new QStringList;
}

lb::test::DiskSpy::~DiskSpy() {
    flushesAreHeld = false;
    delete std::exchange(touchedFiles, nullptr);
}

QStringList lb::test::DiskSpy::touchedByTheWindow() {
    return *touchedFiles;
}

void lb::test::DiskSpy::holdFlushes(bool holds) {
    flushesAreHeld = holds;
}

int lb::test::DiskSpy::heldFlushes() {
    return waitingFlushes;
}

// Qt asks this about every file before we read it.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int statx(int folder, const char* path, int flags, unsigned mask, struct statx* status) noexcept {
    if (touchedFiles)
        *touchedFiles << QString::fromUtf8(path);
    return int(syscall(SYS_statx, folder, path, flags, mask, status));
}

extern "C" int fsync(int fd) { // NOLINT(readability-inconsistent-declaration-parameter-name)
    if (touchedFiles)
        *touchedFiles << "a flush";
    for (++waitingFlushes; flushesAreHeld && !touchedFiles;)
        QThread::msleep(1);
    --waitingFlushes;
    return int(syscall(SYS_fsync, fd));
}
