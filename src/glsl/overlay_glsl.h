#pragma once

#include "glsl/table_glsl.h"
#include "scene/overlay_inputs.h"

namespace lb {

/// The uniforms of a material's overlays and decals, and applyStack(), for shaders/overlays/mixing.glsl. It depends on
/// which inputs they set, and on none of their values. Empty for a material that has none.
QString overlayGlsl(const Material& material, const MapReads& reads);

/// The macros that list their normal and bump maps.
QString overlaidReliefMacros(const Material& material, const MapReads& reads);

} // namespace lb
