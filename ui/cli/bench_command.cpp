#include "cli/picture_job.h"
#include "stage/traced_stage.h"
#include "teaching/comparisons.h"

#include <QDeadlineTimer>
#include <QElapsedTimer>
#include <numeric>

namespace lb {
namespace {

/// The median of up to 30 runs, or of as many as two seconds hold.
Result<double> medianMilliseconds(const std::function<Result<>(int run)>& work, const Progress& progress) {
    constexpr size_t fewestRuns = 3;
    constexpr size_t mostRuns = 30;
    std::vector<double> times;
    for (const QDeadlineTimer deadline(2000);
         times.size() < fewestRuns || (times.size() < mostRuns && !deadline.hasExpired());) {
        QElapsedTimer clock;
        clock.start();
        if (const Result<> done = progress.cancelled ? failAsCancelled() : work(int(times.size()) + 1); !done)
            return fail(done);
        times.push_back(double(clock.nsecsElapsed()) / 1e6);
    }
    std::ranges::sort(times);
    return times[times.size() / 2];
}

Result<QString> tableOfFrameTimes(Renderer& renderer, const Stage& loaded, QSize size, Progress& progress) {
    const Stage stage = inRealTime(loaded);
    const auto withCameraTurned = [&](double degrees) {
        Stage turned = stage;
        turned.scene.camera = orbited(stage.scene.camera, degrees, 0);
        return turned;
    };
    const auto settle = [&](const Stage& shown) {
        return renderSnapshot(renderer, shown, {.size = size, .bakes = false}, progress).map([](const QImage&) {});
    };
    const auto preview = [&](const Stage& shown) {
        return renderer.preview(shown, size, Renderer::Preview::Full).map([](const SharedFramePointer&) {});
    };
    const auto turnLights = [&](int run) {
        Stage lit = stage;
        lit.scene = turned(stage.scene, Animated::Light, std::nullopt, stage.model().bounds.center, run);
        return preview(lit);
    };

    QElapsedTimer clock;
    clock.start();
    if (const Result<> first = settle(stage); !first)
        return fail(first);
    const auto row = [](const QString& work, double milliseconds) {
        return '\n' + work.leftJustified(52) + QString::asprintf("%9.1f ms", milliseconds);
    };
    const size_t triangles =
        std::transform_reduce(stage.objects.begin(), stage.objects.end(), size_t(0), std::plus(),
                              [](const StageObject& object) { return object.mesh->count(Primitive::Triangles); });
    QString table = renderer.profile().report() +
                    QString("\nScene: %1 triangles at %2x%3\n").arg(triangles).arg(size.width()).arg(size.height()) +
                    row("the first picture, with its shaders compiled", double(clock.nsecsElapsed()) / 1e6);
    const std::vector<std::pair<QString, std::function<Result<>(int)>>> rows{
        {"a full-size frame while the lights move", turnLights},
        {"a full-size frame while the camera moves", [&](int run) { return preview(withCameraTurned(run)); }},
        {QString("the settled picture of a new view, %1 samples").arg(stage.scene.samples()),
         [&](int run) { return settle(withCameraTurned(-run)); }}};
    for (const auto& [work, draw] : rows) {
        const auto milliseconds = medianMilliseconds(draw, progress);
        if (!milliseconds)
            return fail(milliseconds);
        table += row(work, *milliseconds);
    }
    return table;
}

Outcome<> benchFrameTimes(const QCommandLineParser& arguments) {
    return sizeFrom(arguments).and_then([&](QSize size) {
        QString table;
        const auto measure = [&](Renderer& renderer, const Stage& stage, Progress& progress) {
            return tableOfFrameTimes(renderer, stage, size, progress).map([&](const QString& measured) {
                table = measured;
            });
        };
        return runPictureJob(arguments, {}, measure).and_then([&] { return printResult(table); });
    });
}

} // namespace

Command benchCommand() {
    return {"bench",
            "[INPUT]",
            "Prints the graphics driver and a short table of frame times.",
            sceneOptions() << QCommandLineOption("size", "Picture size in pixels (default: 1280x720).", "WxH"),
            benchFrameTimes,
            false};
}

} // namespace lb
