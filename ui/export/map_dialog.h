#pragma once

#include "document/document.h"

namespace lb {

/// Asks for the size of the maps that an export bakes, and if they go alone, for their packing. The answers go into
/// the scene. False if it was cancelled.
bool askHowToBakeMaps(QWidget* parent, Document& document, bool areAlone);

} // namespace lb
