#pragma once

#include "base/json_text.h"
#include "scene/camera.h"

namespace lb {

/// Each has a `name` and the keys of `camera`. Names are made to differ.
Result<std::vector<NamedCamera>> camerasFromJson(const Json& json, QStringList& warnings);
Json jsonFromCameras(const std::vector<NamedCamera>& cameras);

} // namespace lb
