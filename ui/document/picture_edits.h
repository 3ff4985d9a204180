#pragma once

#include "document/document.h"

namespace lb {

/// Loads the photograph, and puts it behind the scene, on a ground that catches shadows. A scene that has no size for
/// its pictures takes the photograph's, so that the viewport and an export show the same part of it.
void usePlate(Document& document, const QString& path);
/// The same for a reference, which a wipe then shows.
void useReference(Document& document, const QString& path);

} // namespace lb
