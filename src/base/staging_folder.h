#pragma once

#include "base/progress.h"
#include "base/result.h"

#include <QLockFile>

namespace lb {

/// A hidden folder for files that must not appear until they are whole, or at all. It is removed with this object.
/// A lock beside it names its owner, so that the folder of a program that was killed can be told from one in use.
class StagingFolder {
public:
    /// Makes it inside `parent`, and removes those there whose owners are dead. `progress` must outlive it.
    StagingFolder(const QString& parent, const Progress& progress);
    ~StagingFolder();
    Q_DISABLE_COPY_MOVE(StagingFolder)

    /// Why it could not be made, if it could not. The error names no file.
    const Result<>& made() const { return m_made; }
    const QString& path() const { return m_path; }
    QString filePath(const QString& name) const { return m_path + '/' + name; }

private:
    Result<> make();

    const Progress& m_progress;
    QString m_path;
    QLockFile m_lock;
    Result<> m_made;
};

/// Moves a file or folder into its place in one step, replacing what is there. The error names no file.
Result<> moveIntoPlace(const QString& from, const QString& to);

} // namespace lb
