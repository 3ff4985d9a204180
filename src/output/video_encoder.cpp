#include "output/video_encoder.h"

#include "base/files.h"

#include <QCoreApplication>
#include <QRegularExpression>
#include <QStandardPaths>

namespace lb {
namespace {

QStringList encoderArguments(const QString& suffix, bool transparent, int rate) {
    if (suffix == "gif")
        return {"-vf", QString("fps=%1,split[a][b];[a]palettegen[p];[b][p]paletteuse").arg(std::min(rate, fastestGif))};
    // ffmpeg 7 takes the colour tags from the frames, and earlier versions from the options.
    const QString srgb = "-vf scale=out_color_matrix=bt709:out_range=tv,"
                         "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv "
                         "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv ";
    if (suffix == "webm")
        return QString(srgb + "-c:v libvpx-vp9 -crf 24 -b:v 0 -cpu-used 4 -pix_fmt " +
                       (transparent ? "yuva420p" : "yuv420p"))
            .split(' ');
    return QString(srgb + "-crf 18 -pix_fmt yuv420p -movflags +faststart+write_colr").split(' ');
}

/// What marks ffmpeg's own errors in its log. The libraries that it loads may print other things.
const QRegularExpression& errorMark() {
    static const QRegularExpression mark(R"(\[(error|fatal|panic)\] ?)");
    return mark;
}

/// Beside the program first, where it is easiest to put on Windows.
QString ffmpegPath() {
    const QString beside = QStandardPaths::findExecutable("ffmpeg", {QCoreApplication::applicationDirPath()});
    return beside.isEmpty() ? QStandardPaths::findExecutable("ffmpeg") : beside;
}

} // namespace

bool hasFfmpeg() {
    return !ffmpegPath().isEmpty();
}

VideoEncoder::VideoEncoder(const QString& path, const SnapshotSettings& picture, int rate, const Progress& progress)
    : m_progress(progress) {
    m_process.setWorkingDirectory(folderOf(path));
    m_process.start(ffmpegPath(),
                    QStringList{"-loglevel", "level+error", "-xerror", "-f", "rawvideo", "-pixel_format", "rgba",
                                "-video_size", QString("%1x%2").arg(picture.size.width()).arg(picture.size.height()),
                                "-framerate", QString::number(rate), "-i", "-"} +
                        encoderArguments(suffixOf(path), picture.format.transparent, rate) +
                        QStringList{fileNameOf(path)});
}

VideoEncoder::~VideoEncoder() {
    m_process.kill();
    m_process.waitForFinished();
}

Result<> VideoEncoder::add(const QImage& frame) {
    m_process.write(reinterpret_cast<const char*>(frame.constBits()), frame.sizeInBytes());
    while (isWorking() && m_process.bytesToWrite() > 0)
        m_process.waitForBytesWritten(100);
    return isWorking() ? Result<>() : failure(m_process.readAllStandardError());
}

Result<> VideoEncoder::finish() {
    m_process.closeWriteChannel();
    while (isWorking())
        m_process.waitForFinished(100);
    // When the last bytes cannot be written, ffmpeg says so but may still exit with 0.
    const QByteArray log = m_process.readAllStandardError();
    const bool exitedWell = m_process.exitStatus() == QProcess::NormalExit && m_process.exitCode() == 0;
    return !m_progress.cancelled && exitedWell && !QString::fromUtf8(log).contains(errorMark()) ? Result<>()
                                                                                                : failure(log);
}

Result<> VideoEncoder::failure(const QByteArray& log) const {
    if (m_progress.cancelled)
        return failAsCancelled();
    const QString cause = QString::fromUtf8(log).remove(errorMark()).simplified().right(300);
    return fail("ffmpeg failed: " + (cause.isEmpty() ? "it ended without saying why" : cause));
}

} // namespace lb
