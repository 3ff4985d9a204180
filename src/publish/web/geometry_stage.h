#pragma once

#include "glsl/shader_source.h"

namespace lb {

/// WebGL has no geometry stage, so this is one vertex shader that runs the recipe's vertex shader on all three corners
/// and then its geometry shader. It is drawn without attributes, once for each vertex that the geometry shader may
/// emit.
QString vertexStageWithGeometry(const ShaderRecipe& recipe);

} // namespace lb
