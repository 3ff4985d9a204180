#include "render/queries/pilot_paths.h"

#include "render/gpu.h"
#include "trace/camera_rays.h"

namespace lb {

Result<std::vector<BrightSpot>> findBrightSpots(Gpu& gpu, const TracedScene& scene, QSize frame,
                                                const Progress& progress) {
    constexpr double mostPaths = 40'000;
    if (scene.stage.scene.trace.bounces == 0)
        return {};
    // A tiny picture is not worth more paths than it will get itself.
    const double scale = std::min(std::sqrt(mostPaths / frame.width() / frame.height()), 2.0);
    const QSize pilot = (frame * scale).expandedTo({1, 1});
    const CameraRays camera(scene.stage, pilot);
    const auto width = size_t(pilot.width());
    std::vector<PathResult> results(width * size_t(pilot.height()));
    std::vector<FirstBounce> bounces(results.size());
    const TraceJob job{.scene = scene,
                       .startOf =
                           [&](size_t path) {
                               return camera.startOf({int(path % width), int(path / width)}, maxSamples);
                           },
                       .results = results,
                       .rayWidth = camera.rayWidth(),
                       .firstBounces = bounces};
    return gpu.hits.trace(gpu, job, progress).map([&] { return fitBrightSpots(std::move(bounces)); });
}

Result<FrameNoise> measureFrameNoise(Gpu& gpu, const TraceJob& like, QSize frame, const Progress& progress) {
    const CameraRays camera(like.scene.stage, frame);
    const std::vector<QPoint> pixels = pixelsOfSomeBlocks(frame);
    std::vector<PathResult> results(pixels.size() * evenSamples);
    const TraceJob job{
        .scene = like.scene,
        .startOf = [&](size_t path) { return camera.startOf(pixels[path / evenSamples], int(path % evenSamples)); },
        .results = results,
        .rayWidth = like.rayWidth,
        .isTransparent = like.isTransparent,
        .plate = like.plate,
        .spots = like.spots};
    return gpu.hits.trace(gpu, job, progress).map([&] {
        std::vector<PixelSpread> spreads(pixels.size());
        for (size_t path = 0; path < results.size(); ++path)
            spreads[path / evenSamples].add(results[path]);
        return FrameNoise::of(spreads);
    });
}

} // namespace lb
