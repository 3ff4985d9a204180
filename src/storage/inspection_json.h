#pragma once

#include "storage/scene_reader.h"

namespace lb {

// The two keys that hold more than parameters do: compare.variations and shader.uniforms.

Result<std::vector<Variation>> variationsFromJson(const Json& json, const QString& folder, QStringList& warnings);
Json jsonFromVariations(const std::vector<Variation>& variations, const QString& folder);

Result<> readUniforms(const Json& json, std::map<QString, Value>& uniforms);
Json jsonFromUniforms(const std::map<QString, Value>& uniforms);

} // namespace lb
