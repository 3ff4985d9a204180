#pragma once

#include "base/file_writing.h"
#include "output/snapshot.h"

namespace lb {

/// Whether the scene's picture has layers, and if not, why.
Result<> checkLayers(const Scene& scene);
/// Of allAovs(). They differ, and OpenEXR can hold them, whatever the lights are called.
QStringList layerNames(const Scene& scene);

/// Writes a traced picture and its layers as one OpenEXR file. Only a band of them is in memory at a time.
Result<> addLayeredPicture(FileBatch& batch, Renderer& renderer, const Stage& stage, const SnapshotSettings& settings,
                           const QString& path, Progress& progress);

} // namespace lb
