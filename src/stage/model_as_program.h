#pragma once

#include "programs/shader_program.h"
#include "stage/stage.h"

namespace lb {

/// A built-in reflection model under the stage's interpolation, as a short vertex and fragment shader for its lights.
/// The model's own GLSL is copied into it, so that no formula is written twice.
ProgramSettings modelAsProgram(const Stage& stage, const QString& reflectionKey, ShaderLanguage language);

} // namespace lb
