#pragma once

#include "output/snapshot.h"
#include "stage/stage_loader.h"

namespace lb {

struct TurntableSettings {
    Animated spin = Animated::Model; ///< Light turns all the lights. With Nothing, the timeline plays.
    int frames = 120;                ///< Of the whole turn.
    int first = 1;
    int last = 120;
    int framesPerSecond = 30;
    /// Keeps each frame as soon as it is drawn, and skips those that are there: see KeptFrames.
    bool resumes = false;
    /// Of several shares, each takes every `shares`-th frame. They resume, and leave the video to a run of all frames.
    int share = 1;
    int shares = 1;
    bool turnsOneLight = false; ///< The one that orbits in the scene's animation, and not all.
    double seconds = 0;         ///< How much of the timeline the frames span.

    bool keepsFrames() const { return resumes || shares > 1; }
    /// Those of its range and share.
    std::vector<int> numbers() const;
};

/// The last run of # in the name becomes the number; a name without one gets four digits before its extension.
QString framePath(const QString& pattern, int number);

/// The scene as it is in a frame, counted from 1. A turntable holds the timeline at its moment.
Scene sceneOfFrame(Scene scene, const TurntableSettings& turn, int number);
/// So many frames at that rate, and at least one.
int framesIn(double seconds, int framesPerSecond);
/// The size that the format of this file can hold.
QSize frameSizeFor(const QString& path, QSize wanted);

/// Writes numbered pictures or a video, as the extension says.
/// Unless it keeps its frames, no file appears until all of it is done.
/// Returns warnings of what the format made it change.
Result<QStringList> writeTurntable(Renderer& renderer, const Stage& stage, SnapshotSettings picture,
                                   const TurntableSettings& turn, const QString& path, Progress& progress);

/// The same for the timeline. A key may change what has to be loaded, so each frame goes through the loader.
Result<QStringList> writeMovie(Renderer& renderer, StageLoader& loader, const Stage& stage, SnapshotSettings picture,
                               const TurntableSettings& turn, const QString& path, Progress& progress);

} // namespace lb
