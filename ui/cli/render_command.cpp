#include "base/file_writing.h"
#include "base/files.h"
#include "cli/picture_job.h"
#include "output/picture_file.h"
#include "output/shots.h"

namespace lb {
namespace {

Outcome<> render(const QCommandLineParser& arguments) {
    const QString output = arguments.value("output");
    const bool isOfAll = arguments.isSet("all-cameras");
    if (isOfAll && arguments.isSet("camera"))
        return wrongUsage("--camera and --all-cameras exclude each other");
    return pictureSettingsFrom(arguments, false).and_then([&](const SnapshotSettings& given) -> Outcome<> {
        if (auto writable = checkWritable(output); !writable)
            return fail(writable);
        QStringList errors;
        int invalidPixels = 0;
        const auto done =
            runPictureJob(arguments, given.size, [&](Renderer& renderer, Stage stage, Progress& progress) {
                // A PNG may be drawn again from the scene that it carries, unless that also uses it as a picture.
                if (const QString input = arguments.positionalArguments().first();
                    !isOfAll && suffixOf(output) == "png" && readHead(input, 4) == "\x89PNG")
                    stage.sceneFiles.removeOne(input);
                return settingsFor(arguments, given, stage.scene).and_then([&](SnapshotSettings settings) {
                    settings.takeMeanError = [&](double levels) {
                        errors << QString::asprintf("mean error: %.2f of 255", levels);
                    };
                    settings.takeInvalidPixels = [&](int count) { invalidPixels += count; };
                    return (isOfAll ? writeAllShots : writeShot)(
                        renderer, stage, {settings, output, !arguments.isSet("no-scene")}, progress);
                });
            });
        if (done && invalidPixels > 0)
            printWarnings(QStringList{
                QString(
                    "the shader gives NaN or infinity in %1 of the pixels; --set inspect.markInvalid=true shows where")
                    .arg(invalidPixels)});
        if (done && !isOfAll && arguments.isSet("no-scene") &&
            isSameFile(output, arguments.positionalArguments().first()))
            printWarnings(QStringList{output + " no longer carries the scene that it was drawn from"});
        return done && !errors.isEmpty() ? printResult(errors.join('\n')) : done;
    });
}

} // namespace

Command renderCommand() {
    return {"render", "INPUT -o IMAGE", "Writes a picture; the extension picks the format.",
            pictureOptions() << QCommandLineOption("all-cameras",
                                                   "Writes a picture for each of the scene's cameras, as IMAGE-NAME.")
                             << QCommandLineOption("no-scene", "Leaves the scene out of a PNG."),
            render};
}

} // namespace lb
