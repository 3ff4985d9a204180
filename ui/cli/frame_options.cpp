#include "cli/frame_options.h"

#include <QRegularExpression>

namespace lb {

QList<QCommandLineOption> frameOptions(const QString& helpOfSpin, const QString& helpOfFrames) {
    return pictureOptions() +
           QList<QCommandLineOption>{
               {"spin", helpOfSpin, "WHAT"},
               {"frames", helpOfFrames, "N"},
               {"range", "Only these frames, counted from 1.", "FIRST-LAST"},
               {"resume", "Keeps each frame as it is finished, and skips those that are there."},
               {"share", "Draws and keeps only every Nth frame, from the Kth; --resume then makes the video.", "K/N"},
               {"fps", "Frames a second of a video (default 30).", "N"}};
}

Outcome<TurntableSettings> turnFrom(const QCommandLineParser& arguments, int usualFrames) {
    const TurntableSettings usual;
    const auto frames = wholeNumberFrom(arguments, "frames", 1, mostFrames, usualFrames);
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

} // namespace lb
