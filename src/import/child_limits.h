#pragma once

#include <QtGlobal>

#include <cstdio>

namespace lb {

/// Has the system end this process when its parent ends, and leave no core dump if it crashes.
void tieToParent();
/// Makes allocations beyond this much fail. It can be raised again.
void limitMemory(qint64 bytes);
/// Standard output for binary data alone: whatever a library prints from now on goes to standard error.
std::FILE* takeStandardOutput();

} // namespace lb
