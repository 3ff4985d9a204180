#pragma once

#include "storage/scene_reader.h"

namespace lb {

// The two keys that hold more than parameters do: compare.variations and shader.uniforms.

Result<std::vector<Variation>> variationsFromJson(const Scene& scene, const Json& json, const QString& folder,
                                                  QStringList& warnings);
Json jsonFromVariations(const Scene& scene, const QString& folder);

Result<> readUniforms(const Json& json, std::map<QString, Value>& uniforms);
Json jsonFromUniforms(const std::map<QString, Value>& uniforms);

} // namespace lb
