#pragma once

namespace lb {

/// Has a short-lived command take its memory in 2 MB pages, where the C library and the kernel can.
/// In a virtual machine, faulting 4 KB pages in is otherwise a third of the time from file to picture.
void preferLargePages();

} // namespace lb
