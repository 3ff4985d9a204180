#pragma once

#include "storage/presets.h"

// A pack of presets is a zip with one list of them, and their files. See packPresets() in output/collect.h.

namespace lb {

constexpr const char* packedPresetsName = "presets.json";

/// Tells it from a packed lesson.
bool isPresetPack(const QString& path);

/// The presets of a pack, or the one in any other file. Their files are unpacked into the cache.
Result<std::vector<Preset>> readPresets(const QString& path);

} // namespace lb
