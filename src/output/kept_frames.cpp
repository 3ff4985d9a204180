#include "output/kept_frames.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "output/picture_file.h"
#include "scene/parameters.h"
#include "storage/scene_writer.h"

#include <QCryptographicHash>
#include <QDir>

namespace lb {
namespace {

QString recordPathFor(const QString& pattern) {
    return pattern + ".lbturn";
}

QString digestOf(const QByteArray& bytes) {
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha1).toHex();
}

// Neither digest holds a folder or a date, which differ from one machine to the next.

QString digestOfSettings(Scene scene) {
    forEachPath(scene, [](QString& path) { path = '/' + fileNameOf(path); });
    return digestOf(formatJson(jsonFromScene(scene, {})));
}

QString digestOfFiles(const Stage& stage) {
    QByteArray digests;
    for (const QString& path : stage.files())
        digests += digestOfFile(path);
    return digestOf(digests);
}

} // namespace

KeptFrames::KeptFrames(const Stage& stage, const SnapshotSettings& picture, const TurntableSettings& turn,
                       const QString& path)
    : m_pattern(patternFor(path)), m_hasOwnFolder(m_pattern != path), m_frames(turn.frames), m_inputs(stage.inputs()) {
    const QSize size = frameSizeFor(path, picture.size);
    m_record = {{"size", QString("%1x%2").arg(size.width()).arg(size.height())},
                {"samples", picture.samplesFor(stage.scene)},
                {"depth", 8 << int(picture.format.depth)},
                {"transparent", picture.format.transparent},
                {"layers", picture.format.withAovs},
                {"denoiser", stage.scene.isTraced() && stage.scene.trace.usesOidn() ? "oidn" : "builtin"},
                {"frames", turn.frames},
                {"spin", QStringList{"timeline", turn.turnsOneLight ? "light" : "lights", "model",
                                     "environment"}[int(turn.spin)]},
                {"scene", digestOfSettings(sceneOfFrame(stage.unposed, turn, 1))},
                {"files", digestOfFiles(stage)}};
    if (turn.spin == Animated::Nothing)
        m_record["seconds"] = formatNumber(turn.seconds, 9);
}

QString KeptFrames::patternFor(const QString& path) {
    return videoFormatOf(path) ? path.left(path.lastIndexOf('.')) + ".frames/####.png" : path;
}

Result<> KeptFrames::disown(const QString& path) {
    if (QFile record(recordPathFor(path)); record.exists() && !record.remove())
        return fail(record.fileName() + ": cannot be removed: " + record.errorString());
    return {};
}

bool KeptFrames::has(int number) const {
    return QFileInfo(pathOf(number)).isFile();
}

Result<> KeptFrames::check() const {
    // Frames first: another run may write the record and then a frame at any moment.
    for (int number = 1; number <= m_frames; ++number)
        if (has(number))
            return checkRecord();
    return {};
}

Result<> KeptFrames::checkRecord() const {
    const auto found = readJsonFile(recordPathFor(m_pattern));
    if (!found || !found->is_object())
        return fail(m_pattern + ": there are frames, but no record of what they show");
    for (const auto& [key, value] : m_record.items()) {
        // A record from before there was a choice names no denoiser.
        const QString theirs = key == "denoiser" && !found->contains(key) ? "builtin" : textAt(*found, key.c_str());
        if (theirs == textOf(value))
            continue;
        if (key == "scene" || key == "files")
            return fail(m_pattern + (key == "scene" ? ": the frames are of another scene, or it has changed"
                                                    : ": the scene's files have changed since the frames were drawn"));
        return fail(m_pattern + QString(": the frames were drawn with %1 %2, not %3")
                                    .arg(QString::fromStdString(key), theirs.left(40), textOf(value)));
    }
    return {};
}

Result<> KeptFrames::claim() const {
    if (const auto own = check(); !own)
        return fail(own.error().message + ". Remove them, or choose another name");
    if (checkRecord())
        return {};
    const Progress progress;
    FileBatch batch(progress);
    return (m_hasOwnFolder ? batch.makeFolder(folderOf(m_pattern)) : Result<>())
        .and_then([&] { return batch.add(recordPathFor(m_pattern), formatJson(m_record)); })
        .and_then([&] { return batch.commit(); });
}

Result<> KeptFrames::removeAll() const {
    for (int number = 1; number <= m_frames; ++number)
        if (auto distinct = checkNotAnInput(pathOf(number), m_inputs); !distinct)
            return distinct;
    for (int number = 1; number <= m_frames; ++number)
        if (QFile frame(pathOf(number)); has(number) && !frame.remove())
            return fail(frame.fileName() + ": cannot be removed: " + frame.errorString());
    return {};
}

} // namespace lb
