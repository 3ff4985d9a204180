#pragma once

namespace lb {

/// On Linux, Qt gives a drop-down's value as its name, so a screen reader never says what it is for. This has every
/// drop-down give its accessible name and its value, on all systems.
void makeDropDownsAccessible();

} // namespace lb
