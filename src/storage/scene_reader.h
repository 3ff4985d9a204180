#pragma once

#include "base/json_text.h"
#include "scene/scene.h"

namespace lb {

constexpr int formatVersion = 1;

struct ReadScene {
    Scene scene;
    QStringList warnings;
};

/// Lays the keys that `json` holds over `base`. Paths in it count from `folder`.
Result<ReadScene> applyJson(Scene base, const Json& json, const QString& folder);

/// Applies one "KEY=VALUE", where VALUE is JSON or bare text. Here an unknown key is an error.
Result<Scene> applyAssignment(Scene base, const QString& assignment);

/// For an object that is not read through the parameter table. `path` is how messages name it.
void warnOfUnknownKeys(const Json& object, const QStringList& known, const QString& path, QStringList& warnings);

/// Refuses a file from a newer Lightbench.
Result<> checkVersion(const Json& json);

} // namespace lb
