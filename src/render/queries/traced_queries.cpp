#include "render/queries/traced_queries.h"

#include "render/queries/pilot_paths.h"
#include "scene/color.h"
#include "trace/camera_rays.h"

namespace lb {
namespace {

Received meanOf(std::span<const PathResult> paths) {
    Received sum;
    double squares = 0;
    for (const PathResult& path : paths) {
        sum.light += glm::vec3(path.pixel.color);
        sum.open += path.isOpen ? 1 : 0;
        sum.buried += path.isBuried ? 1 : 0;
        squares += std::pow(luminance(path.pixel.color), 2);
    }
    const auto count = float(paths.size());
    return {sum.light / count, sum.open / count, sum.buried / count,
            float(std::max(squares / count - std::pow(luminance(sum.light / count), 2), 0.0))};
}

} // namespace

Result<std::vector<TracedPath>> pathsOfPixel(Gpu& gpu, const Stage& stage, QSize frame, QPoint pixel, int count) {
    const CameraRays camera(stage, frame);
    std::vector<PathResult> results(static_cast<size_t>(count));
    std::vector<TracedPath> paths(results.size());
    return gpu.hits.prepare(gpu, stage)
        .and_then([&](const std::shared_ptr<const TracedScene>& scene) {
            const auto spots = findBrightSpots(gpu, *scene, frame, {});
            if (!spots)
                return Result<>(fail(spots));
            const auto startOf = [&](size_t path) {
                return camera.startOf({pixel.x(), frame.height() - 1 - pixel.y()}, int(path));
            };
            return gpu.hits.trace(gpu,
                                  {.scene = *scene,
                                   .startOf = startOf,
                                   .results = results,
                                   .rayWidth = camera.rayWidth(),
                                   .spots = *spots,
                                   .shown = shownAov(stage.scene),
                                   .records = paths},
                                  {});
        })
        .map([&] { return paths; });
}

Result<std::vector<Received>> gatherLight(Gpu& gpu, const Stage& stage, const std::vector<Receiver>& receivers,
                                          int samples, Progress& progress) {
    const auto scene = gpu.hits.prepare(gpu, stage);
    if (!scene)
        return fail(scene);
    const auto each = size_t(samples);
    const size_t perJob = std::max<size_t>(pathsPerJob / each, 1);
    std::vector<PathResult> results;
    std::vector<Received> received;
    received.reserve(receivers.size());
    for (size_t first = 0; first < receivers.size(); first += perJob) {
        const auto startOf = [&](size_t path) {
            const Receiver& receiver = receivers[first + path / each];
            return PathStart{{uint32_t(first + path / each), uint32_t(path % each)},
                             {RenderSpace{stage.bounds}.point(receiver.position), -receiver.normal},
                             {},
                             &receiver};
        };
        results.resize(std::min(perJob, receivers.size() - first) * each);
        if (auto traced = gpu.hits.trace(gpu, {.scene = **scene, .startOf = startOf, .results = results}, progress);
            !traced)
            return fail(traced);
        for (size_t path = 0; path < results.size(); path += each)
            received.push_back(meanOf(std::span(results).subspan(path, each)));
        progress.fraction = double(received.size()) / double(receivers.size());
    }
    return received;
}

} // namespace lb
