#pragma once

#include <QStringList>

#include <functional>

// What the tests need from the operating system.

namespace lb::test {

/// Ends a test as skipped on Windows, which has no way to provoke what it tests.
void needsUnix(const char* why);
/// The same on a Windows without ffmpeg. Elsewhere scripts/test installs it.
void needsFfmpeg();

/// For a file's name that must not be read as HTML: "<b>", or "&amp;" on Windows, which allows no angle brackets there.
QString markupForFileName();

/// The environment variables, as NAME=VALUE, that put the user's settings, presets and caches into that folder.
QStringList variablesOfHome(const QString& folder);
void moveHomeTo(const QString& folder);
QString currentHome();

/// As when the process is killed from outside.
[[noreturn]] void dieAtOnce();
/// For EXPECT_EXIT.
bool hasDiedAtOnce(int status);

/// While it lives, no file of this process or of a new child can grow past so many bytes. Writes fail as on a full
/// disk.
class FileSizeLimit {
public:
    explicit FileSizeLimit(qint64 bytes);
    ~FileSizeLimit() { m_restore(); }
    Q_DISABLE_COPY_MOVE(FileSizeLimit)

private:
    std::function<void()> m_restore;
};

} // namespace lb::test
