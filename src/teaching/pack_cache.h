#pragma once

#include "base/result.h"

#include <QStringList>

namespace lb {

// The folders in the user's cache into which packs are unpacked.

constexpr qint64 packCacheBytes = qint64(512) << 20;

/// It is named for the pack's content, and may not exist.
QString cacheFolderOfPack(const QString& pack);
/// That folder for a file in it; empty for any other path.
QString unpackedFolderOf(const QString& path);
/// Marks the folder as the one that was used last. While the cache is too large, the folders that were used longest
/// ago are removed. The last two always stay, since a presentation also opens the lesson that follows it.
void noteUseOfPack(const QString& folder, qint64 room = packCacheBytes);
/// For a scene or lesson that is about to be saved with these paths: the folders that hold them are never removed.
Result<> keepUnpackedFiles(const QStringList& paths);

} // namespace lb
