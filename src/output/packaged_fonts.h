#pragma once

namespace lb {

/// Makes the fonts in the folder `fonts` beside the program known, as a package that is only unpacked has them.
void addPackagedFonts();

} // namespace lb
