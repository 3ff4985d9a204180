#include "base/files.h"
#include "cli/picture_job.h"
#include "output/picture_file.h"

namespace lb {
namespace {

Outcome<> render(const QCommandLineParser& arguments) {
    const QString output = arguments.value("output");
    return pictureSettingsFrom(arguments, false).and_then([&](const SnapshotSettings& settings) -> Outcome<> {
        if (auto writable = checkWritable(output); !writable)
            return fail(writable);
        return runPictureJob(
            arguments, settings.size, TerminalProgress::Stop::Soon,
            [&](Renderer& renderer, const Stage& stage, Progress& progress) {
                return renderSnapshot(renderer, stage, settings, progress).and_then([&](const QImage& picture) {
                    return savePicture(picture, output, arguments.isSet("no-scene") ? nullptr : &stage.unposed,
                                       progress);
                });
            });
    });
}

} // namespace

Command renderCommand() {
    return {"render", "INPUT -o IMAGE", "Writes a picture; the extension picks the format.",
            pictureOptions() << QCommandLineOption("no-scene", "Leaves the scene out of a PNG."), render};
}

} // namespace lb
