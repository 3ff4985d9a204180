#include "base/staging_folder.h"

#include "base/files.h"
#include "system/system.h"

#include <QDir>
#include <QRegularExpression>
#include <QUuid>

#include <filesystem>

namespace lb {
namespace {

/// Only the death of its owner frees a lock, never its age. One from another machine is therefore left alone.
void removeAbandonedFolders(const QString& parent) {
    static const QRegularExpression ours(R"(^(\.lightbench-[0-9a-f]{32})(\.lock)?$)");
    for (const QString& name : QDir(parent).entryList(
             {".lightbench-*"}, QDir::AllEntries | QDir::Hidden | QDir::NoSymLinks, QDir::Unsorted)) {
        const QRegularExpressionMatch match = ours.match(name);
        const QString folder = parent + '/' + match.captured(1);
        if (!match.hasMatch() || QFileInfo(folder).isSymLink())
            continue;
        QLockFile lock(folder + ".lock");
        lock.setStaleLockTime(0);
        // On a full disk the dead owner's lock goes, but no new one can be written. That is when room is needed most.
        if (lock.tryLock(0) || !QFileInfo::exists(folder + ".lock"))
            QDir(folder).removeRecursively();
    }
}

} // namespace

StagingFolder::StagingFolder(const QString& parent, const Progress& progress)
    : m_progress(progress), m_path(absolutePath(parent) + "/.lightbench-" + QUuid::createUuid().toString(QUuid::Id128)),
      m_lock(m_path + ".lock") {
    ++m_progress.stagingFolders;
    removeAbandonedFolders(absolutePath(parent));
    m_made = make();
}

StagingFolder::~StagingFolder() {
    if (m_made)
        QDir(m_path).removeRecursively();
    m_lock.unlock();
    --m_progress.stagingFolders;
}

/// The lock comes first and goes last, so a folder without one has no owner.
Result<> StagingFolder::make() {
    if (!m_lock.tryLock(0))
        return fail(!QFileInfo(folderOf(m_path)).isDir() ? "its folder does not exist"
                    : m_lock.error() == QLockFile::PermissionError
                        ? "there is no permission to write in its folder"
                        : "no file can be made in its folder; the disk may be full");
    std::error_code error;
    std::filesystem::create_directory(m_path.toStdU16String(), error);
    return error ? fail(QString::fromStdString(error.message())) : Result<>();
}

Result<> moveIntoPlace(const QString& from, const QString& to) {
    const std::error_code error = replaceFile(from, to);
    return error ? fail(QString::fromStdString(error.message())) : Result<>();
}

} // namespace lb
