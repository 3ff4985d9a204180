#pragma once

#include "storage/presets.h"

namespace lb {

/// The scene of a preset's thumbnail. A material is shown in the setting of resources/previews/ that its `preview`
/// names, or else in one that suits its layers.
Result<Scene> previewScene(const Preset& preset);

} // namespace lb
