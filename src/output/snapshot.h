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
    bool bakes = true;   ///< Otherwise it shows the light maps that the stage has, even if they are out of date.
    std::function<void(double)> takeMeanError;  ///< Is told Renderer::meanError() of the whole picture, if it has one.
    std::function<void(int)> takeInvalidPixels; ///< Is told Renderer::invalidPixels() of each tile.

    int samplesFor(const Scene& scene) const { return samples > 0 ? samples : scene.samples(); }
};

Result<> checkPictureSize(QSize size);
const std::vector<std::pair<QString, QSize>>& usualPictureSizes();

/// Draws the picture tile by tile. It has an alpha channel only if it is transparent.
Result<QImage> renderSnapshot(Renderer& renderer, const Stage& stage, const SnapshotSettings& settings,
                              Progress& progress);

/// The same for some of its rows, counted from the bottom. With layers, each of allAovs() follows the picture.
/// Progress is that of a picture whose bands are drawn from the top down.
Result<std::vector<QImage>> renderBand(Renderer& renderer, const Stage& stage, const SnapshotSettings& settings,
                                       int bottom, int rows, Progress& progress);

} // namespace lb
