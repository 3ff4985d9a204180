#pragma once

#include "base/result.h"

#include <QIODevice>

#include <QTemporaryDir>
#include <functional>

namespace lb {

/// Checks that a path is a plain file that can be opened, and gives its size.
Result<qint64> readableSize(const QString& path);
/// The whole file, or at once an error if it is larger than `maxBytes`.
Result<QByteArray> readFile(const QString& path, qint64 maxBytes);
/// Up to `count` bytes from the start; none if the file cannot be read.
QByteArray readHead(const QString& path, qint64 count);

/// Replaces the file in one step, or leaves it as it was.
Result<> writeFile(const QString& path, const std::function<Result<>(QIODevice&)>& write);
Result<> writeFile(const QString& path, const QByteArray& bytes);
struct FileContent {
    QString path;
    QByteArray bytes;
};
/// Puts none of the files in place until all are written.
Result<> writeFiles(const std::vector<FileContent>& files);
/// Finds out before long work what would stop writeFile() from starting.
Result<> checkWritable(const QString& path);

/// A hidden folder beside `target`, for output that must not appear until it is whole. It is removed with this object.
class StagingFolder : public QTemporaryDir {
public:
    explicit StagingFolder(const QString& target);
    /// Moves a file or folder from here into its place, in one step.
    Result<> publish(const QString& name, const QString& path) const;
};

/// Tells the versions of a file apart without reading it.
struct FileStamp {
    qint64 modified = 0; ///< In milliseconds.
    qint64 touched = 0;  ///< By the system's own clock, which copying with the old date does not get past.
    qint64 size = -1;

    static FileStamp of(const QString& path);
    bool operator==(const FileStamp&) const = default;
};

QString absolutePath(const QString& path);
QString folderOf(const QString& path);
QString fileNameOf(const QString& path);
/// In lower case, without the dot.
QString suffixOf(const QString& path);
/// A user's name for something, with what file systems refuse replaced.
QString safeFileName(const QString& name);

} // namespace lb
