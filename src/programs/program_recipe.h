#pragma once

#include "glsl/shader_source.h"
#include "programs/wiring.h"

namespace lb {

/// The shaders of shaders/programs/ around a program. One that `probes` can give a variable in place of its colour.
ShaderRecipe programRecipe(const ShaderProgram& program, const Wiring& wiring, bool probes);

/// The uniforms that take the value of an input, in that recipe. None for an attribute that the mesh feeds.
QStringList uniformsOfInput(const ShaderProgram& program, const Wiring& wiring, size_t input);

/// The call of shaders/programs/attributes.glsl that gives what the mesh feeds to an attribute.
QString attributeCall(const Binding& binding, const ValueType& type);

} // namespace lb
