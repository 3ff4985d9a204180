#pragma once

#include "programs/shader_program.h"

namespace lb {

/// Translates a program that has only its effect, or its vertex and fragment shader, among its sources. Libraries may
/// crash on a user's text, so this belongs in a child process.
ShaderProgram translated(ShaderProgram program, const QString& technique, ListedInputs listed = ListedInputs::Used);

} // namespace lb
