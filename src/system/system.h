#pragma once

#include <QStringList>

#include <cstdio>
#include <memory>
#include <optional>
#include <system_error>

class QFile;

// All that an operating system does in its own way. The folders beside this file implement it: `windows`, and `posix`
// for Linux and macOS.

namespace lb {

// The program

/// The first thing that main() calls. It readies the standard streams, and returns the arguments after the program's
/// name.
QStringList startProgram(int argc, char** argv);
/// Prints to standard error and ends the program without cleaning up. A signal handler may call it.
[[noreturn]] void exitAtOnce(const char* message, int status);
/// Text in a code page such as "windows-1251" or "Shift_JIS". Nothing if the system does not know that one.
std::optional<QString> textInCodePage(const QByteArray& bytes, const char* codePage);

// The terminal

/// Writes to `stdout` or `stderr` at once. A file or a pipe gets UTF-8, with the line ends as they are.
bool printText(std::FILE* stream, const QString& text);
bool errorsGoToTerminal();

// Files

enum class UserFolder { Settings, Data, Cache };
/// Lightbench's own folder for that. It may not exist yet.
QString userFolder(UserFolder kind);
/// Returns once the disk has all that was written to the open file.
std::error_code syncToDisk(QFile& file);
/// In one step, so that `to` is at every moment either the old file or the new one.
std::error_code replaceFile(const QString& from, const QString& to);
/// The path that a symbolic link leads to, which may be another link, or nothing that exists.
QString targetOfLink(const QString& link);

// Memory

/// Hands the memory that has been freed back to the system. The C library would keep most of it.
void returnFreeMemory();
/// Whether the process has been given a limit on its memory.
bool hasMemoryLimit();
/// For a process that does one job and ends. A first touch of memory is slow, so larger pages save much of its time.
void preferLargePages();

// A child process, such as the importer

/// Has this process end when its parent ends, and leave no core dump or message box if it crashes.
void tieToParent();
/// Makes allocations beyond this much fail. It can be raised again.
void limitMemory(qint64 bytes);
/// Standard output for binary data alone: whatever a library prints from now on goes to standard error.
std::FILE* takeStandardOutput();

// Graphics

/// An OpenGL context that needs no window, current in its thread for as long as it lives.
class HeadlessContext {
public:
    HeadlessContext() = default;
    virtual ~HeadlessContext() = default;
    Q_DISABLE_COPY_MOVE(HeadlessContext)

    /// A context for another thread, which calls this, that shares its objects. Null if there can be none.
    virtual std::unique_ptr<HeadlessContext> makeSharing() const { return nullptr; }
};

/// A forward-compatible core context, made without Qt on any thread. Null if the system offers no OpenGL 3.3 that way.
std::unique_ptr<HeadlessContext> makeSystemContext();
/// What the user can do when there is no OpenGL 3.3, in full sentences.
QString adviceOnMissingOpenGl();

/// Qt's platform plugin for the commands, which need its fonts but open no window.
const char* platformForCommands();
/// Chooses Qt's platform plugin for the window. False if there is no display, where Qt would abort.
bool chooseDisplay();

} // namespace lb
