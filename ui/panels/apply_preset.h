#pragma once

#include "document/document.h"
#include "storage/presets.h"

namespace lb {

/// Lays a preset over the scene as one step of undo. Its material goes onto the selected object's named one, or onto
/// all.
Result<QStringList> applyPreset(Document& document, const Preset& preset, const QString& material,
                                const QString& description = {});

} // namespace lb
