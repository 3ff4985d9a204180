#pragma once

#include "base/json_text.h"
#include "scene/program_settings.h"

namespace lb {

// The two keys of a program that hold values under the user's own names.

/// Whether a key is `program.uniforms` or `program.bindings`, or leads into one.
bool isNamedProgramKey(const QString& key);
Result<> readNamedProgramKey(const QString& key, const Json& json, ProgramSettings& program);
/// Adds both to a scene's JSON, where they hold anything.
void putNamedProgramKeys(Json& scene, const ProgramSettings& program);

Json jsonFromUniformValue(const UniformValue& value);

} // namespace lb
