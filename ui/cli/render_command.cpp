#include "cli/input.h"
#include "output/picture_file.h"
#include "output/snapshot.h"
#include "render/headless_context.h"
#include "scene/files.h"

namespace lb {
namespace {

Outcome<> render(const QCommandLineParser& arguments) {
    const QString output = arguments.value("output");
    if (output.isEmpty())
        return wrongUsage("render needs -o IMAGE");
    const auto format = pictureFormatOf(output);
    if (!format)
        return wrongUsage(format.error().message);
    const auto size = sizeFrom(arguments);
    if (!size)
        return tl::unexpected(size.error());
    const auto samples = wholeNumberFrom(arguments, "samples", 1, maxSamples, 0);
    if (!samples)
        return tl::unexpected(samples.error());
    if (auto writable = checkWritable(output); !writable)
        return fail(writable);

    return stageFrom(arguments).and_then([&](const Stage& stage) -> Outcome<> {
        const auto renderer = HeadlessRenderer::create();
        if (!renderer)
            return fail(renderer);
        printWarnings((*renderer)->limitsMetBy(stage));
        Progress progress;
        return outcomeOf(
            renderSnapshot(**renderer, stage, {*size, *samples}, progress).and_then([&](const QImage& picture) {
                return savePicture(picture, output);
            }));
    });
}

} // namespace

Command renderCommand() {
    return {"render", "INPUT -o IMAGE", "Writes a picture; the extension picks the format.",
            QList<QCommandLineOption>{{{"o", "output"}, "The picture to write.", "IMAGE"},
                                      sizeOption(),
                                      {"samples", "Samples per pixel (default: the scene's display.samples).", "N"}} +
                sceneOptions(),
            render};
}

} // namespace lb
