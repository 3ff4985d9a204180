#pragma once

#include "base/file_writing.h"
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

Result<> addShot(FileBatch& batch, Renderer& renderer, const Stage& stage, const ShotFile& file, Progress& progress);
Result<> writeShot(Renderer& renderer, const Stage& stage, const ShotFile& file, Progress& progress);
/// To pathsOfCameras(). None appears until all are done.
Result<> writeAllShots(Renderer& renderer, const Stage& stage, const ShotFile& file, Progress& progress);

} // namespace lb
