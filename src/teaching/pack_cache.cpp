#include "teaching/pack_cache.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "system/system.h"

#include <QDirIterator>
#include <QTemporaryDir>

namespace lb {
namespace {

/// Not "lessons", where earlier versions unpacked. Saved files may point into that, and nothing says which.
QString packCache() {
    return QDir::cleanPath(userFolder(UserFolder::Cache) + "/packs");
}

/// Beside the folder, where no file of a pack can be taken for it.
QString keptMarkOf(const QString& folder) {
    return folder + ".kept";
}

qint64 bytesUnder(const QString& folder) {
    qint64 bytes = 0;
    for (QDirIterator files(folder, QDir::Files | QDir::Hidden, QDirIterator::Subdirectories); files.hasNext();)
        bytes += files.nextFileInfo().size();
    return bytes;
}

/// In one step, so that a kill cannot leave half a pack that looks whole.
void removeUnpacked(const QString& folder) {
    const Progress progress;
    const StagingFolder bin(folderOf(folder), progress);
    if (bin.made())
        std::ignore = moveIntoPlace(folder, bin.filePath("old")); // It is tried again at the next use.
}

} // namespace

QString cacheFolderOfPack(const QString& pack) {
    return packCache() + '/' + digestOfFile(pack).toHex();
}

QString unpackedFolderOf(const QString& path) {
    const QString cache = packCache() + '/';
    return path.startsWith(cache) ? cache + path.mid(cache.size()).section('/', 0, 0) : QString();
}

void noteUseOfPack(const QString& folder, qint64 room) {
    // This renews the folder's date, which MinGW's library cannot set. If it fails, the pack only goes a little early.
    QTemporaryDir(folder + "/XXXXXX").remove();
    int count = 0;
    for (const QFileInfo& each : QDir(packCache()).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Time)) {
        if (QFileInfo::exists(keptMarkOf(each.filePath())))
            continue;
        room -= bytesUnder(each.filePath());
        if (++count > 2 && room < 0 && each.filePath() != folder)
            removeUnpacked(each.filePath());
    }
}

Result<> keepUnpackedFiles(const QStringList& paths) {
    for (const QString& path : paths) {
        const QString mark = keptMarkOf(unpackedFolderOf(path));
        if (!unpackedFolderOf(path).isEmpty() && !QFileInfo::exists(mark))
            if (auto marked = writeFile(mark, "A saved scene or lesson uses the files in the folder of this name.\n");
                !marked)
                return marked;
    }
    return {};
}

} // namespace lb
