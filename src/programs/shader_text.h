#pragma once

#include "programs/shader_program.h"

namespace lb {

/// A shader file in any usual encoding, with plain line ends.
Result<QString> readShaderText(const QString& path);
/// The same lines with their comments blanked.
QString withoutComments(const QString& text);

ShaderLanguage languageOfShader(const QString& text);

/// What a file holds, as told from its text.
enum class ShaderRole { None, Vertex, Fragment, Effect, Geometry, Tessellation, Compute };
ShaderRole roleOfShader(const QString& text);
/// "vertex shader", "geometry shader" and so on.
QString nameOfRole(ShaderRole role);

/// The line that starts a stage where one GLSL file holds several: "#shader vertex" or "#type fragment".
const QRegularExpression& stageMarker();
/// The same by a macro, as in "#ifdef VERTEX_SHADER". It captures that macro, and the stage's first letters.
const QRegularExpression& stageCondition();

} // namespace lb
