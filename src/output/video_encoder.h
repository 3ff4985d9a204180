#pragma once

#include "output/snapshot.h"

#include <QProcess>

namespace lb {

constexpr int fastestGif = 50; ///< Players show a frame of less than 2/100 s for 1/10 s.

bool hasFfmpeg();

/// ffmpeg, fed raw frames.
class VideoEncoder {
public:
    /// `path` is one that FileBatch::addByPath() gives, so none of the user's names reach ffmpeg's arguments.
    VideoEncoder(const QString& path, const SnapshotSettings& picture, int rate, const Progress& progress);
    ~VideoEncoder();
    Q_DISABLE_COPY_MOVE(VideoEncoder)

    Result<> add(const QImage& frame);
    Result<> finish();

private:
    bool isWorking() const { return m_process.state() != QProcess::NotRunning && !m_progress.cancelled; }
    Result<> failure(const QByteArray& log) const;

    QProcess m_process;
    const Progress& m_progress;
};

} // namespace lb
