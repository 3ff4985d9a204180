#include "cli/picture_job.h"

#include "base/files.h"
#include "base/memory.h"
#include "output/picture_file.h"
#include "render/headless_renderer.h"
#include "scene/reflection_models.h"

#include <QThreadPool>

namespace lb {

QList<QCommandLineOption> pictureOptions() {
    return QList<QCommandLineOption>{
               {{"o", "output"}, "The file to write; its extension picks the format.", "FILE"},
               sizeOption(),
               {"samples", "Samples per pixel (default: the scene's).", "N"},
               {"depth", "Bits per channel of a PNG or TIFF: 8 (default) or 16. OpenEXR always has 32.", "BITS"},
               {"transparent", "No background."},
               {"opaque", "With the background, also where the scene asks for none."},
               {"layers", "Adds direct and bounced light, each bounce and each light to a traced EXR."},
               cameraOption()} +
           sceneOptions();
}

Outcome<SnapshotSettings> pictureSettingsFrom(const QCommandLineParser& arguments, bool mayBeVideo) {
    const QString output = arguments.value("output");
    if (output.isEmpty())
        return wrongUsage("the command needs -o IMAGE");
    if (arguments.isSet("transparent") && arguments.isSet("opaque"))
        return wrongUsage("--transparent and --opaque exclude each other");
    const auto video = mayBeVideo ? videoFormatOf(output) : std::nullopt;
    const auto format = video ? *video : pictureFormatOf(output);
    if (!format)
        return wrongUsage(format.error().message + (mayBeVideo ? ", .mp4, .webm, .gif" : ""));
    const qsizetype depth = arguments.isSet("depth") ? QStringList{"8", "16", "32"}.indexOf(arguments.value("depth"))
                                                     : int(format->depths.front());
    if (depth < 0)
        return wrongUsage("--depth: expected 8 or 16");
    return sizeFrom(arguments).and_then([&](QSize size) {
        return wholeNumberFrom(arguments, "samples", 1, maxSamples, 0)
            .and_then([&](int samples) -> Outcome<SnapshotSettings> {
                const SnapshotSettings settings{
                    size, samples, {Depth(depth), arguments.isSet("transparent"), arguments.isSet("layers")}};
                if (const auto possible = format->check(size, settings.format); !possible)
                    return wrongUsage(output + ": " + possible.error().message);
                return settings;
            });
    });
}

Result<SnapshotSettings> settingsFor(const QCommandLineParser& arguments, SnapshotSettings given, const Scene& scene) {
    const QString output = arguments.value("output");
    const auto video = videoFormatOf(output);
    return (video ? *video : pictureFormatOf(output))
        .and_then([&](const PictureFormat& format) -> Result<SnapshotSettings> {
            given.size = sizeFor(arguments, given.size, scene);
            given.format.transparent |= scene.picture.transparent && format.holdsAlpha && !arguments.isSet("opaque");
            if (const auto possible = format.check(given.size, given.format); !possible)
                return fail(output, possible);
            return given;
        });
}

Outcome<> runPictureJob(const QCommandLineParser& arguments, QSize framedFor, const PictureWork& work) {
    StageLoader loader = commandLoader();
    return runPictureJob(loader, arguments, framedFor, work);
}

Outcome<> runPictureJob(StageLoader& loader, const QCommandLineParser& arguments, QSize framedFor,
                        const PictureWork& work) {
    std::optional<Outcome<Stage>> stage;
    QThreadPool loading; // Not the global pool, which the loading itself spreads its work over.
    loading.start([&] { stage = withinMemory([&] { return stageFrom(loader, arguments, framedFor); }); });
    const auto renderer = HeadlessRenderer::create();
    loading.waitForDone();
    return stage->and_then([&](const Stage& loaded) {
        return outcomeOf(renderer.and_then([&](const HeadlessRenderer& headless) -> Result<> {
            printWarnings(headless->limitsMetBy(loaded));
            TerminalProgress progress;
            Result<> done = loaded.scene.shading.reflection == customReflection && !loaded.program
                                ? headless->checkCustomShader(loaded.customSource)
                                : Result<>();
            done = done.and_then([&] { return work(*headless, loaded, progress); });
            if (!failedWith(done, ErrorKind::CustomShader) ||
                done.error().source >= 0) // A program's error names its file.
                return done;
            return fail(loaded.scene.shader.file.empty() ? arguments.positionalArguments().value(0)
                                                         : loaded.scene.shader.file.file,
                        done);
        }));
    });
}

} // namespace lb
