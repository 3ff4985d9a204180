#include "output/turntable.h"

#include "base/files.h"
#include "output/picture_file.h"

#include <QFileInfo>
#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>

namespace lb {
namespace {

constexpr int fastestGif = 50; ///< Players show a frame of less than 2/100 s for 1/10 s.

QStringList encoderArguments(const QString& suffix, bool transparent, int rate) {
    if (suffix == "gif")
        return {"-vf", QString("fps=%1,split[a][b];[a]palettegen[p];[b][p]paletteuse").arg(std::min(rate, fastestGif))};
    const QString srgb = "-vf scale=out_color_matrix=bt709:out_range=tv -colorspace bt709 -color_primaries bt709 "
                         "-color_trc iec61966-2-1 -color_range tv ";
    if (suffix == "webm")
        return QString(srgb + "-c:v libvpx-vp9 -crf 24 -b:v 0 -cpu-used 4 -pix_fmt " +
                       (transparent ? "yuva420p" : "yuv420p"))
            .split(' ');
    return QString(srgb + "-crf 18 -pix_fmt yuv420p -movflags +faststart+write_colr").split(' ');
}

/// Changes the size to one that the format can hold, and says what it cannot.
QStringList fitToVideo(const QString& path, QSize& size, int rate) {
    QStringList warnings;
    if (const QSize even(size.width() + size.width() % 2, size.height() + size.height() % 2);
        (suffixOf(path) == "mp4" || suffixOf(path) == "webm") && std::exchange(size, even) != even)
        warnings << path + QString(": this format needs even sides, so it is drawn at %1x%2")
                               .arg(even.width())
                               .arg(even.height());
    if (suffixOf(path) == "gif" && rate > fastestGif)
        warnings << path + QString(": GIF plays at most %1 frames a second, so some are left out").arg(fastestGif);
    return warnings;
}

/// ffmpeg, fed raw frames. It runs in the staging folder, so none of the user's names reach its arguments.
class VideoEncoder {
public:
    VideoEncoder(const StagingFolder& staging, const QString& name, const SnapshotSettings& picture, int rate,
                 const Progress& progress)
        : m_progress(progress) {
        m_process.setWorkingDirectory(staging.path());
        m_process.start(QStandardPaths::findExecutable("ffmpeg"),
                        QStringList{"-loglevel", "error", "-f", "rawvideo", "-pixel_format", "rgba", "-video_size",
                                    QString("%1x%2").arg(picture.size.width()).arg(picture.size.height()), "-framerate",
                                    QString::number(rate), "-i", "-"} +
                            encoderArguments(suffixOf(name), picture.format.transparent, rate) + QStringList{name});
    }

    ~VideoEncoder() {
        m_process.kill();
        m_process.waitForFinished();
    }

    Q_DISABLE_COPY_MOVE(VideoEncoder)

    Result<> add(const QImage& frame) {
        m_process.write(reinterpret_cast<const char*>(frame.constBits()), frame.sizeInBytes());
        while (isWorking() && m_process.bytesToWrite() > 0)
            m_process.waitForBytesWritten(100);
        return isWorking() ? Result<>() : failure();
    }

    Result<> finish() {
        m_process.closeWriteChannel();
        while (isWorking())
            m_process.waitForFinished(100);
        return !m_progress.cancelled && m_process.exitStatus() == QProcess::NormalExit && m_process.exitCode() == 0
                   ? Result<>()
                   : failure();
    }

private:
    bool isWorking() const { return m_process.state() != QProcess::NotRunning && !m_progress.cancelled; }

    Result<> failure() {
        return fail(m_progress.cancelled
                        ? "cancelled"
                        : "ffmpeg failed: " +
                              QString::fromUtf8(m_process.readAllStandardError()).simplified().right(300));
    }

    QProcess m_process;
    const Progress& m_progress;
};

Stage stageOfFrame(const Stage& stage, const TurntableSettings& turn, int number) {
    Scene scene = stage.unposed;
    scene.animation = {.target = turn.spin, .light = std::nullopt, .time = double(number - 1) / turn.frames};
    return stage.withAssetsKeptFor(scene);
}

} // namespace

bool hasFfmpeg() {
    return !QStandardPaths::findExecutable("ffmpeg").isEmpty();
}

QString framePath(const QString& pattern, int number) {
    const QFileInfo file(pattern);
    QString stem = file.completeBaseName() + (file.completeBaseName().contains('#') ? "" : "_####");
    const auto run = QRegularExpression("#+(?=[^#]*$)").match(stem);
    stem.replace(run.capturedStart(), run.capturedLength(),
                 QString::number(number).rightJustified(run.capturedLength(), '0'));
    return file.path() + '/' + stem + '.' + file.suffix();
}

Result<QStringList> writeTurntable(Renderer& renderer, const Stage& stage, SnapshotSettings picture,
                                   const TurntableSettings& turn, const QString& path, Progress& progress) {
    const bool isVideo = videoFormatOf(path).has_value();
    QStringList warnings = fitToVideo(path, picture.size, turn.framesPerSecond);
    if (isVideo && !hasFfmpeg())
        return fail(path + ": a video needs ffmpeg on PATH; numbered pictures do not");
    if (turn.spin == Animated::Environment && !stage.environment)
        return fail(path + ": the scene has no environment to turn");
    for (int number = turn.first; number <= (isVideo ? turn.first : turn.last); ++number)
        if (auto writable = checkWritable(isVideo ? path : framePath(path, number)); !writable)
            return fail(writable);

    progress.partName = "frame";
    const StagingFolder staging(path);
    const auto staged = [&](int number) { return QString::number(number) + '.' + suffixOf(path); };
    std::optional<VideoEncoder> video;
    if (isVideo)
        video.emplace(staging, staged(0), picture, turn.framesPerSecond, progress);
    for (int number = turn.first; number <= turn.last; ++number) {
        progress.part(size_t(number - turn.first), size_t(turn.last - turn.first) + 1);
        const auto done = renderSnapshot(renderer, stageOfFrame(stage, turn, number), picture, progress)
                              .and_then([&](const QImage& frame) {
                                  return video
                                             ? video->add(frame)
                                             : savePicture(frame, staging.filePath(staged(number)), nullptr, progress);
                              });
        if (!done)
            return fail(path, done);
    }
    if (video) {
        const auto finished = video->finish();
        return finished ? staging.publish(staged(0), path).map([&] { return warnings; }) : fail(path, finished);
    }
    for (int number = turn.first; number <= turn.last; ++number)
        if (auto moved = staging.publish(staged(number), framePath(path, number)); !moved)
            return fail(moved);
    return warnings;
}

} // namespace lb
