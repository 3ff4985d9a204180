#pragma once

#include "output/snapshot.h"

namespace lb {

/// The stage through one of its cameras, which becomes its shot. For a name that none has: its view, and no shot.
Stage throughCamera(Stage stage, const QString& name);

/// For each camera, "folder/name-Camera.png". They differ, whatever the cameras are called.
QStringList pathsOfCameras(const QString& path, const Scene& scene);

struct ShotFile {
    SnapshotSettings settings;
    QString path;
    bool carriesScene = true;
};

Result<> writeShot(Renderer& renderer, const Stage& stage, const ShotFile& file, Progress& progress);
/// To pathsOfCameras(). Those that were finished stay if a later one fails.
Result<> writeAllShots(Renderer& renderer, const Stage& stage, const ShotFile& file, Progress& progress);

} // namespace lb
