#include "output/turntable.h"

#include "base/files.h"
#include "output/kept_frames.h"
#include "output/layered_picture.h"
#include "output/picture_file.h"
#include "output/shots.h"

#include <QFileInfo>
#include <QImageReader>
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
    if (const QSize even = frameSizeFor(path, size); std::exchange(size, even) != even)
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

/// One run of a turntable.
struct TurntableRun {
    Renderer& renderer;
    const Stage& stage;
    const SnapshotSettings& picture;
    const TurntableSettings& turn;
    const QString& path;
    Progress& progress;

    Result<> writePictures() const {
        const std::vector<int> numbers = turn.numbers();
        for (const int number : numbers)
            if (auto writable = checkWritable(framePath(path, number)); !writable)
                return writable;
        const StagingFolder staging(path);
        for (size_t index = 0; index < numbers.size(); ++index) {
            progress.part(index, numbers.size());
            if (auto drawn = drawAside(numbers[index], staging, path); !drawn)
                return drawn;
        }
        KeptFrames::disown(path);
        for (const int number : numbers)
            if (auto moved = staging.publish(stagedName(number, path), framePath(path, number)); !moved)
                return moved;
        return {};
    }

    Result<> writeVideo() const {
        return encode(
            [&](int number) { return renderSnapshot(renderer, stageOfFrame(stage, turn, number), picture, progress); });
    }

    Result<> resume(bool makesVideo) const {
        const KeptFrames kept(stage, picture, turn, path);
        return kept.claim().and_then([&] { return drawMissing(kept); }).and_then([&] {
            return makesVideo ? encode([&](int number) { return readFrame(kept.pathOf(number)); }) : Result<>();
        });
    }

private:
    static QString stagedName(int number, const QString& target) {
        return QString::number(number) + '.' + suffixOf(target);
    }

    Result<> drawAside(int number, const StagingFolder& staging, const QString& target) const {
        const auto drawn = writeShot(renderer, stageOfFrame(stage, turn, number),
                                     {picture, staging.filePath(stagedName(number, target)), false}, progress);
        return drawn ? drawn : fail(path, drawn);
    }

    Result<> drawMissing(const KeptFrames& kept) const {
        std::vector<int> missing = turn.numbers();
        std::erase_if(missing, [&](int number) { return kept.has(number); });
        for (size_t index = 0; index < missing.size(); ++index) {
            const int number = missing[index];
            progress.part(index, missing.size());
            if (kept.has(number)) // Another run has drawn it meanwhile.
                continue;
            const QString target = kept.pathOf(number);
            const StagingFolder staging(target);
            auto added = checkWritable(target)
                             .and_then([&] { return drawAside(number, staging, target); })
                             .and_then([&] { return kept.checkRecord(); })
                             .and_then([&] { return staging.publish(stagedName(number, target), target); });
            if (!added)
                return added;
        }
        return {};
    }

    Result<QImage> readFrame(const QString& file) const {
        QImageReader::setAllocationLimit(0); // The default refuses 8K.
        QImageReader reader(file, "png");
        const QImage frame = reader.size() == picture.size ? reader.read() : QImage();
        if (frame.isNull())
            return fail(file + " is damaged or has another size; remove it to have it drawn again");
        return frame.convertToFormat(QImage::Format_RGBA8888);
    }

    Result<> encode(const std::function<Result<QImage>(int number)>& frameOf) const {
        // After hours of drawing, starting the count again would promise hours more.
        const bool counts = progress.overall() == 0;
        const std::vector<int> numbers = turn.numbers();
        const StagingFolder staging(path);
        VideoEncoder video(staging, stagedName(0, path), picture, turn.framesPerSecond, progress);
        for (size_t index = 0; index < numbers.size(); ++index) {
            if (counts)
                progress.part(index, numbers.size());
            if (const auto added =
                    frameOf(numbers[index]).and_then([&](const QImage& frame) { return video.add(frame); });
                !added)
                return fail(path, added);
        }
        const auto finished = video.finish();
        return finished ? staging.publish(stagedName(0, path), path) : fail(path, finished);
    }
};

} // namespace

std::vector<int> TurntableSettings::numbers() const {
    std::vector<int> all;
    for (int number = first + share - 1; number <= last; number += shares)
        all.push_back(number);
    return all;
}

Stage stageOfFrame(const Stage& stage, const TurntableSettings& turn, int number) {
    Scene scene = stage.unposed;
    scene.animation = {.target = turn.spin, .light = std::nullopt, .time = double(number - 1) / turn.frames};
    return stage.withAssetsKeptFor(scene);
}

QSize frameSizeFor(const QString& path, QSize wanted) {
    const bool needsEvenSides = suffixOf(path) == "mp4" || suffixOf(path) == "webm";
    return needsEvenSides ? wanted + QSize(wanted.width() % 2, wanted.height() % 2) : wanted;
}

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
    const bool makesVideo = videoFormatOf(path) && turn.shares == 1;
    QStringList warnings = fitToVideo(path, picture.size, turn.framesPerSecond);
    if (makesVideo && !hasFfmpeg())
        return fail(path + ": a video needs ffmpeg on PATH; numbered pictures do not");
    if (turn.spin == Animated::Environment && !stage.environment)
        return fail(path + ": the scene has no environment to turn");
    if (const auto possible = checkLayers(stage.scene); picture.format.withLayers && !possible)
        return fail(path, possible);
    if (const auto writable = checkWritable(videoFormatOf(path) ? path : framePath(path, turn.first)); !writable)
        return fail(writable);

    progress.partName = "frame";
    const TurntableRun run{renderer, stage, picture, turn, path, progress};
    const Result<> written = turn.keepsFrames() ? run.resume(makesVideo)
                             : makesVideo       ? run.writeVideo()
                                                : run.writePictures();
    return written.map([&] { return warnings; });
}

} // namespace lb
