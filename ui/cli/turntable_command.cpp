#include "cli/picture_job.h"
#include "output/turntable.h"

#include <QRegularExpression>

namespace lb {
namespace {

Outcome<TurntableSettings> turnFrom(const QCommandLineParser& arguments) {
    const TurntableSettings usual;
    const auto frames = wholeNumberFrom(arguments, "frames", 1, 100000, usual.frames);
    const auto rate = wholeNumberFrom(arguments, "fps", 1, 240, usual.framesPerSecond);
    if (!frames || !rate)
        return tl::unexpected((frames ? rate : frames).error());
    const QString turning = arguments.isSet("spin") ? arguments.value("spin").toLower() : "model";
    const bool isOneLight = turning == "light";
    const qsizetype spin = QStringList{"", "lights", "model", "environment"}.indexOf(isOneLight ? "lights" : turning);
    if (spin < 1)
        return wrongUsage("--spin: expected model, lights or environment, or light for the one in animation.light");
    const auto range = QRegularExpression("^([0-9]+)(?:-([0-9]+))?$")
                           .match(arguments.isSet("range") ? arguments.value("range") : QString("1-%1").arg(*frames));
    const int first = range.captured(1).toInt();
    const int last = range.captured(range.lastCapturedIndex()).toInt();
    if (first < 1 || first > last || last > *frames)
        return wrongUsage(QString("--range: expected FIRST-LAST within 1-%1").arg(*frames));
    const auto part = QRegularExpression("^([0-9]{1,6})/([0-9]{1,6})$")
                          .match(arguments.isSet("share") ? arguments.value("share") : "1/1");
    const int share = part.captured(1).toInt();
    const int shares = part.captured(2).toInt();
    if (share < 1 || share > shares)
        return wrongUsage("--share: expected K/N with K from 1 to N, such as 2/8");
    return TurntableSettings{Animated(spin), *frames, first,
                             last,           *rate,   arguments.isSet("resume") || arguments.isSet("share"),
                             share,          shares,  isOneLight};
}

Outcome<> turntable(const QCommandLineParser& arguments) {
    return pictureSettingsFrom(arguments, true).and_then([&](const SnapshotSettings& picture) {
        return turnFrom(arguments).and_then([&](const TurntableSettings& turn) {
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
    return {
        "turntable", "INPUT -o FILE", "Writes one turn as numbered pictures, or with ffmpeg as a video.",
        pictureOptions() +
            QList<QCommandLineOption>{
                {"spin", "What turns: model (default), lights, light or environment.", "WHAT"},
                {"frames", "Frames in the whole turn (default 120).", "N"},
                {"range", "Only these frames, counted from 1.", "FIRST-LAST"},
                {"resume", "Keeps each frame as it is finished, and skips those that are there."},
                {"share", "Draws and keeps only every Nth frame, from the Kth; --resume then makes the video.", "K/N"},
                {"fps", "Frames a second of a video (default 30).", "N"}},
        turntable};
}

} // namespace lb
