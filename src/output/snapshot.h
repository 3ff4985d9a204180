#pragma once

#include "base/progress.h"
#include "render/renderer.h"

namespace lb {

constexpr int maxPictureSide = 32768;

struct SnapshotSettings {
    QSize size{1280, 720};
    int samples = 0; ///< 0 takes the scene's.
    OutputFormat format;
    int tileSide = 2048; ///< Even, so that tiles pair their pixels for mipmapping as the whole picture would.
};

Result<> checkPictureSize(QSize size);
const std::vector<std::pair<QString, QSize>>& usualPictureSizes();

/// Draws the picture tile by tile. It has an alpha channel only if it is transparent.
Result<QImage> renderSnapshot(Renderer& renderer, const Stage& stage, const SnapshotSettings& settings,
                              Progress& progress);

} // namespace lb
