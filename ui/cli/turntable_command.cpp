#include "cli/frame_options.h"

namespace lb {
namespace {

Outcome<> turntable(const QCommandLineParser& arguments) {
    return pictureSettingsFrom(arguments, true).and_then([&](const SnapshotSettings& picture) {
        return turnFrom(arguments, TurntableSettings().frames).and_then([&](const TurntableSettings& turn) {
            return runPictureJob(arguments, {}, [&](Renderer& renderer, const Stage& stage, Progress& progress) {
                return settingsFor(arguments, picture, stage.scene)
                    .and_then([&](const SnapshotSettings& settings) {
                        return writeTurntable(renderer, stage, settings, turn, arguments.value("output"), progress);
                    })
                    .map([](const QStringList& warnings) { printWarnings(warnings); });
            });
        });
    });
}

} // namespace

Command turntableCommand() {
    return {"turntable", "INPUT -o FILE", "Writes one turn as numbered pictures, or with ffmpeg as a video.",
            frameOptions("What turns: model (default), lights, light or environment.",
                         "Frames in the whole turn (default 120)."),
            turntable};
}

} // namespace lb
