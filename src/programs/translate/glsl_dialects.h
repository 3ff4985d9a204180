#pragma once

#include "programs/translate/compiler.h"

namespace lb {

/// Put before the built-in names of old GLSL, which we declare ourselves.
constexpr const char* legacyPrefix = "legacy_";

/// One stage of a program in any version of GLSL, GLSL ES or WebGL, as the newest desktop GLSL.
Translated<Tokens> glslStage(ShaderProgram& program, int file, ShaderStage stage);

} // namespace lb
