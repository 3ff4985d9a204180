#pragma once

#include <QStringList>

namespace lb::test {

/// While it lives, it notes which files the window's thread looks at or flushes, and it can make flushes hang.
class DiskSpy {
public:
    DiskSpy();
    ~DiskSpy();
    Q_DISABLE_COPY_MOVE(DiskSpy)

    static QStringList touchedByTheWindow();
    static void holdFlushes(bool holds);
    static int heldFlushes();
};

} // namespace lb::test
