#pragma once

#include "output/snapshot.h"

namespace lb {

struct TurntableSettings {
    Animated spin = Animated::Model; ///< Light turns all the lights.
    int frames = 120;                ///< Of the whole turn.
    int first = 1;
    int last = 120;
    int framesPerSecond = 30;
};

bool hasFfmpeg();

/// The last run of # in the name becomes the number; a name without one gets four digits before its extension.
QString framePath(const QString& pattern, int number);

/// Writes numbered pictures or a video, as the extension says. No file appears until all of it is done.
/// Returns warnings of what the format made it change.
Result<QStringList> writeTurntable(Renderer& renderer, const Stage& stage, SnapshotSettings picture,
                                   const TurntableSettings& turn, const QString& path, Progress& progress);

} // namespace lb
