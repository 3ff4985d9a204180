#pragma once

#include "base/json_text.h"
#include "scene/scene.h"

namespace lb {

/// The main settings and all that is not neutral, in the order of the parameter table.
/// Paths are relative to `folder`, or whole if it is empty.
Json jsonFromScene(const Scene& scene, const QString& folder);

/// The keys and lists that `holds` accepts, neutral or not, as a preset must hold them.
Json jsonFromKeys(const Scene& scene, const std::function<bool(const QString& key)>& holds, const QString& folder);

Json jsonFromEdits(const MaterialEdits& edits, const QString& folder);

} // namespace lb
