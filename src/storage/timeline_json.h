#pragma once

#include "storage/scene_reader.h"

namespace lb {

/// Reads `timeline.tracks`, after the lights and props that they name.
Result<> readTracks(ReadScene& into, const Json& json);
Json jsonFromTracks(const Scene& scene);

} // namespace lb
