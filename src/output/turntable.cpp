#include "output/turntable.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "output/kept_frames.h"
#include "output/layered_picture.h"
#include "output/picture_file.h"
#include "output/shots.h"
#include "output/video_encoder.h"
#include "scene/playing.h"

#include <QFileInfo>
#include <QImageReader>
#include <QRegularExpression>

namespace lb {
namespace {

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

using StageOfScene = std::function<Stage(const Scene&)>;

/// One run of a turntable or a movie.
struct TurntableRun {
    Renderer& renderer;
    const Stage& stage;
    const SnapshotSettings& picture;
    const TurntableSettings& turn;
    const QString& path;
    Progress& progress;
    const StageOfScene& stageOf;

    Result<> writePictures() const {
        const std::vector<int> numbers = turn.numbers();
        FileBatch batch(progress);
        for (size_t index = 0; index < numbers.size(); ++index) {
            progress.part(index, numbers.size());
            if (auto drawn = addFrame(batch, numbers[index], framePath(path, numbers[index])); !drawn)
                return drawn;
        }
        return KeptFrames::disown(path).and_then([&] { return batch.commit(); });
    }

    Result<> writeVideo() const {
        return encode([&](int number) {
            return stageOfFrame(number).and_then(
                [&](const Stage& frame) { return renderSnapshot(renderer, frame, picture, progress); });
        });
    }

    Result<> resume(bool makesVideo) const {
        const KeptFrames kept(stage, picture, turn, path);
        return kept.claim().and_then([&] { return drawMissing(kept); }).and_then([&] {
            return makesVideo ? encode([&](int number) { return readFrame(kept.pathOf(number)); }) : Result<>();
        });
    }

private:
    Result<Stage> stageOfFrame(int number) const {
        Stage frame = stageOf(sceneOfFrame(stage.unposed, turn, number));
        if (progress.cancelled)
            return failAsCancelled();
        if (!frame.errors.empty())
            return fail(frame.errors.front().message);
        return frame;
    }

    Result<> addFrame(FileBatch& batch, int number, const QString& target) const {
        return stageOfFrame(number).and_then([&](const Stage& frame) {
            return addShot(batch, renderer, frame, {picture, target, false}, progress);
        });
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
            FileBatch batch(progress);
            auto added = addFrame(batch, number, target).and_then([&] { return kept.checkRecord(); }).and_then([&] {
                return batch.commit();
            });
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
        const auto runEncoder = [&](const QString& aside) {
            VideoEncoder video(aside, picture, turn.framesPerSecond, progress);
            Result<> added;
            for (size_t index = 0; index < numbers.size() && added; ++index) {
                if (counts)
                    progress.part(index, numbers.size());
                added = frameOf(numbers[index]).and_then([&](const QImage& frame) { return video.add(frame); });
            }
            return added.and_then([&] { return video.finish(); });
        };
        FileBatch batch(progress);
        return batch.addByPath(path, runEncoder).and_then([&] { return batch.commit(); });
    }
};

Result<QStringList> writeFrames(Renderer& renderer, const Stage& stage, SnapshotSettings picture,
                                const TurntableSettings& turn, const QString& path, Progress& progress,
                                const StageOfScene& stageOf) {
    const bool makesVideo = videoFormatOf(path) && turn.shares == 1;
    QStringList warnings = fitToVideo(path, picture.size, turn.framesPerSecond);
    if (makesVideo && !hasFfmpeg())
        return fail(path + ": a video needs ffmpeg on PATH or in Lightbench's folder; numbered pictures do not");
    if (turn.spin == Animated::Environment && !stage.environment)
        return fail(path + ": the scene has no environment to turn");
    if (const auto possible = checkLayers(stage.scene); picture.format.withAovs && !possible)
        return fail(path, possible);
    const QStringList inputs = stage.inputs();
    for (const int number : videoFormatOf(path) ? std::vector{1} : turn.numbers())
        if (const auto writable = checkWritable(videoFormatOf(path) ? path : framePath(path, number), inputs);
            !writable)
            return fail(writable);

    progress.partName = "frame";
    const TurntableRun run{renderer, stage, picture, turn, path, progress, stageOf};
    const Result<> written = turn.keepsFrames() ? run.resume(makesVideo)
                             : makesVideo       ? run.writeVideo()
                                                : run.writePictures();
    return written.map([&] { return warnings; });
}

} // namespace

std::vector<int> TurntableSettings::numbers() const {
    std::vector<int> all;
    for (int number = first + share - 1; number <= last; number += shares)
        all.push_back(number);
    return all;
}

Scene sceneOfFrame(Scene scene, const TurntableSettings& turn, int number) {
    if (turn.spin == Animated::Nothing) {
        scene.timeline.time = turn.seconds * (number - 1) / turn.frames;
        return atItsTime(std::move(scene));
    }
    scene = atItsTime(std::move(scene));
    for (size_t object = 0; object < scene.objects.size(); ++object)
        scene.objects[object].clipTime = timeInClip(scene, object, INFINITY);
    scene.timeline = {};
    scene.animation = {.target = turn.spin,
                       .light = turn.turnsOneLight ? scene.animation.light : std::nullopt,
                       .time = double(number - 1) / turn.frames};
    return scene;
}

int framesIn(double seconds, int framesPerSecond) {
    return std::max(int(std::lround(seconds * framesPerSecond)), 1);
}

QSize frameSizeFor(const QString& path, QSize wanted) {
    const bool needsEvenSides = suffixOf(path) == "mp4" || suffixOf(path) == "webm";
    return needsEvenSides ? wanted + QSize(wanted.width() % 2, wanted.height() % 2) : wanted;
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
    return writeFrames(renderer, stage, std::move(picture), turn, path, progress,
                       [&](const Scene& scene) { return stage.withAssetsKeptFor(scene); });
}

Result<QStringList> writeMovie(Renderer& renderer, StageLoader& loader, const Stage& stage, SnapshotSettings picture,
                               const TurntableSettings& turn, const QString& path, Progress& progress) {
    return writeFrames(renderer, stage, std::move(picture), turn, path, progress, [&](const Scene& scene) {
        std::optional<Stage> loaded = loader.loadedAlready(scene);
        return loaded ? std::move(*loaded) : loader.load(scene, progress);
    });
}

} // namespace lb
