#pragma once

#include "document/document.h"

namespace lb {

/// See setTransport(). Each of these is one step of undo.
void switchTransport(Document& document, Transport transport);
/// Switches tracing on, and compares.
void compareTraced(Document& document, const std::vector<Variation>& variations, CompareLayout layout);

} // namespace lb
