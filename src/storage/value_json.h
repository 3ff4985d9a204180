#pragma once

#include "base/json_text.h"
#include "scene/parameter.h"

namespace lb {

/// Reads and checks a value as people write it: "0,5" for 0.5, "Flat" for "flat". Paths count from `folder`.
/// A source is read from its short form: a built-in name, a path, or null.
Result<Value> valueFromJson(const Parameter& parameter, const Json& json, const QString& folder);
/// Reads the "file" or the "builtin" key of a source.
Result<Value> sourceFromJson(const Parameter& parameter, bool isFile, const Json& json, const QString& folder);

/// Paths are written relative to `folder`, or whole if it is empty.
Json jsonFromValue(const Parameter& parameter, const Value& value, const QString& folder);

std::optional<double> numberFromJson(const Json& json);

inline Json jsonFromVector(Vec3 vector) {
    return Json::array({vector.x, vector.y, vector.z});
}

} // namespace lb
