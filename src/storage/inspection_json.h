#pragma once

#include "storage/scene_reader.h"

// The parts of a scene file whose keys are not in the parameter table.

namespace lb {

/// A variation's "set".
Result<> readChanges(Scene& scene, size_t variation, const Json& json, const QString& folder);
/// Its "scene".
Result<> readPinnedScene(ReadScene& into, size_t variation, const Json& json, const QString& folder);
/// Writes both.
void putVariation(Json& json, const Scene& scene, const Variation& variation, const QString& folder);

Result<> readUniforms(const Json& json, std::map<QString, Value>& uniforms);
Json jsonFromUniforms(const std::map<QString, Value>& uniforms);

} // namespace lb
