#pragma once

#include "base/checked_file.h"
#include "base/staging_folder.h"

#include <QStringList>

#include <map>
#include <vector>

namespace lb {

/// The one way in which files are written. Each is written aside and checked, and commit() then puts them all in place.
/// If anything fails, or there is no commit, every old file stays as it was and nothing is left behind.
class FileBatch {
public:
    /// `progress` must outlive it. Once that is cancelled, every call fails.
    explicit FileBatch(const Progress& progress) : m_progress(progress) {}
    ~FileBatch();
    Q_DISABLE_COPY_MOVE(FileBatch)

    /// With the folders above it. They are removed again unless the batch is committed.
    Result<> makeFolder(const QString& folder);
    /// A link is followed, and a file that is replaced passes on its permissions.
    Result<> add(const QString& path, const FileWriter& write);
    Result<> add(const QString& path, const QByteArray& bytes) { return add(path, writerOfBytes(bytes)); }
    /// For a library or program that wants a path. `make` must write the file `aside`, which has the same extension,
    /// and must check its own writes.
    Result<> addByPath(const QString& path, const std::function<Result<>(const QString& aside)>& make);
    Result<> commit();

private:
    struct Pending {
        QString path;   ///< As the user knows it.
        QString target; ///< Where its links lead.
        QString aside;
    };

    Result<> addAside(const QString& path, const std::function<Result<>(const QString& aside)>& make);
    void takeBack(size_t count) const;

    const Progress& m_progress;
    std::map<QString, StagingFolder>
        m_staging; ///< By the folder that they are in: a move is one step only within a disk.
    std::vector<Pending> m_pending;
    QStringList m_madeFolders; ///< The innermost first.
};

/// A batch of one file.
Result<> writeFile(const QString& path, const FileWriter& write, const Progress& progress = {});
Result<> writeFile(const QString& path, const QByteArray& bytes, const Progress& progress = {});

struct FileContent {
    QString path;
    QByteArray bytes;
};
Result<> writeFiles(const std::vector<FileContent>& files, const Progress& progress = {});

/// Refuses an output that would replace one of the files that it is made from.
Result<> checkNotAnInput(const QString& path, const QStringList& inputs);
/// Finds out before long work what would stop the file from being written, including that.
Result<> checkWritable(const QString& path, const QStringList& inputs = {});

} // namespace lb
