#pragma once

#include "base/json_text.h"
#include "output/turntable.h"

namespace lb {

/// The frames of a turntable that outlive a run, and the record beside them of what they show.
/// Several runs, on several machines, may add to them at once.
class KeptFrames {
public:
    /// For the turntable that is written to `path`. It reads all of the scene's files.
    KeptFrames(const Stage& stage, const SnapshotSettings& picture, const TurntableSettings& turn, const QString& path);

    /// What framePath() takes. The frames of "turn.mp4" are in the folder "turn.frames".
    static QString patternFor(const QString& path);
    /// Takes the record away from frames that are about to be replaced without one.
    static Result<> disown(const QString& path);

    QString pathOf(int number) const { return framePath(m_pattern, number); }
    /// A frame appears in one step, so one that is there is finished.
    bool has(int number) const;

    /// Fails if there are frames that are not known to be of this turntable.
    Result<> check() const;
    /// The same, and then writes the record.
    Result<> claim() const;
    /// Whether the record is still this turntable's.
    Result<> checkRecord() const;
    /// Refuses if one of them is a file of the scene.
    Result<> removeAll() const;

private:
    QString m_pattern;
    bool m_hasOwnFolder;
    int m_frames;
    QStringList m_inputs;
    Json m_record;
};

} // namespace lb
