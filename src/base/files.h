#pragma once

#include "base/result.h"

#include <QDir>

namespace lb {

/// Checks that a path is a plain file that can be opened, and gives its size.
Result<qint64> readableSize(const QString& path);
/// The whole file, or at once an error if it is larger than `maxBytes`.
Result<QByteArray> readFile(const QString& path, qint64 maxBytes);
/// Up to `count` bytes from the start; none if the file cannot be read.
QByteArray readHead(const QString& path, qint64 count);

/// A hash of the content, which is read a piece at a time. Empty if the file cannot be read.
QByteArray digestOfFile(const QString& path);

/// A file as it was when it was opened or saved.
struct KnownFile {
    QString path; ///< Empty for work that has no file yet.
    QByteArray digest;

    static KnownFile at(const QString& path) { return {path, digestOfFile(path)}; }
    /// Whether saving over it would lose what was written there since. A new date alone is no change.
    bool hasChanged() const { return QFileInfo(path).isFile() && digestOfFile(path) != digest; }
};

/// Tells the versions of a file apart without reading it.
struct FileStamp {
    qint64 modified = 0; ///< In milliseconds.
    qint64 touched = 0;  ///< By the system's own clock, which copying with the old date does not get past.
    qint64 size = -1;

    static FileStamp of(const QString& path);
    bool operator==(const FileStamp&) const = default;
};

/// Whether both exist and are one file, also through links or other spellings.
bool isSameFile(const QString& first, const QString& second);
QString absolutePath(const QString& path);
QString folderOf(const QString& path);
QString fileNameOf(const QString& path);
/// In lower case, without the dot.
QString suffixOf(const QString& path);
/// A user's name for something, with what file systems refuse replaced.
QString safeFileName(const QString& name);

} // namespace lb
