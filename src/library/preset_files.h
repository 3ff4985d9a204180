#pragma once

#include "base/file_writing.h"
#include "storage/presets.h"

// The files that a preset refers to.

namespace lb {

/// A folder for copies of them, which appear when the batch is committed. Each copy goes into a folder that is named
/// for its content, so that none ever replaces another.
struct FileStore {
    FileBatch& batch;
    QString path;

    Result<QString> keep(const QString& name, const QByteArray& bytes) const;
    /// With all its tiles. A file that is missing keeps its path, and can be located when the preset is used.
    Result<QString> keepCopyOf(const QString& file) const;
    /// For a file in a store or an unpacked pack, which has a folder of its own there: copies that whole folder.
    Result<QString> keepFolderOf(const QString& file, const QString& root) const;
};

/// The preset's keys with each of its paths changed, and then written relative to `folder`.
Json withPathsChanged(const Preset& preset, const std::function<QString(const QString&)>& change,
                      const QString& folder);

/// Writes the preset to another place, with a copy of each of its files in `store`, and commits that store's batch.
Result<> writeWithFiles(const Preset& preset, const QString& to, const FileStore& store);

QStringList missingFilesOf(const Preset& preset);
/// The preset after the user has shown where one missing file is. Files that went missing together moved together.
Preset withFileLocated(Preset preset, const QString& missing, const QString& found);

} // namespace lb
