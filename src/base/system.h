#pragma once

class QFile;

namespace lb {

// What each operating system does in its own way.

/// Returns once the disk has all that was written to the open file. False, with errno set, if it does not.
bool syncToDisk(QFile& file);
/// Has a write beyond the limit on a file's size fail, as on a full disk. By default it would end the program.
void surviveFileSizeLimit();

/// Hands the memory that has been freed back to the system. The C library would keep most of it.
void returnFreeMemory();
/// Whether the process has been given a limit on its memory.
bool hasMemoryLimit();
/// Libraries and drivers that get no memory may abort or crash. From now on that ends with this message and status 1.
void exitWhenMemoryRunsOut(const char* message);

bool errorsGoToTerminal();
/// Prints to standard error and ends the program without cleaning up. A signal handler may call it.
[[noreturn]] void exitAtOnce(const char* message, int status);

} // namespace lb
