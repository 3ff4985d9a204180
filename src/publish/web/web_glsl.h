#pragma once

#include "base/result.h"
#include "glsl/shader_source.h"

#include <array>

namespace lb {

/// The vertex and the fragment shader, in the GLSL ES 3.00 of WebGL 2.
using WebProgram = std::array<QString, 2>;

/// Safe to use from several threads.
Result<WebProgram> translatedForWeb(const ShaderRecipe& recipe);

/// A custom model that holds the place of one that the reader will type. In its translation, `typedCodeMarker` stands
/// where the player puts that, after all the functions that a model like `source` may call.
QString placeholderForModel(const QString& source);

/// The same for a program: the shaders of shaders/programs/ around two markers. They need no translation.
WebProgram wrapperForTypedProgram();

constexpr const char* typedCodeMarker = "// <typed code>";

} // namespace lb
