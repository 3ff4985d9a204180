#pragma once

#include "document/document.h"

namespace lb {

/// Puts the mesh of `loaded` where the model stands, and keeps the edits of the materials that both have.
void replaceModelWith(Document& document, const QString& path, const Stage& loaded);

} // namespace lb
