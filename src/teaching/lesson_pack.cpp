#include "teaching/lesson_pack.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "base/text.h"
#include "base/zip_archive.h"

#include <QCryptographicHash>
#include <QDir>
#include <QStandardPaths>

namespace lb {
namespace {

Result<> unpackInto(const QByteArray& bytes, const QString& folder, const QString& mainName, const Progress& progress) {
    qint64 room = maxUnpackedBytes;
    const auto archive = ZipArchive::open(bytes, room);
    if (!archive)
        return fail(archive);
    if (std::ranges::count(archive->entries(), mainName, &ZipArchive::Entry::name) == 0)
        return fail("is not a packed lesson: it has no " + mainName);
    QDir().mkpath(folderOf(folder));
    const StagingFolder staging(folderOf(folder), progress);
    if (!staging.made())
        return fail("cannot be unpacked into " + folderOf(folder), staging.made());
    for (const ZipArchive::Entry& entry : archive->entries()) {
        if (QDir::isAbsolutePath(entry.name) || entry.name.split('/').contains(".."))
            return fail("holds " + inQuotes(entry.name) + ", which lies outside it");
        const QString file = staging.filePath("all/" + entry.name);
        QDir().mkpath(folderOf(file));
        if (auto written =
                archive->read(entry).and_then([&](const QByteArray& content) { return writeFile(file, content); });
            !written)
            return written;
    }
    const Result<> published = moveIntoPlace(staging.filePath("all"), folder);
    return QFileInfo::exists(folder + '/' + mainName) ? Result<>()
                                                      : published; // Another process may have been quicker.
}

} // namespace

bool isLessonPack(const QString& path) {
    return suffixOf(path) == "lbpack";
}

Result<QString> unpackedLesson(const QString& path, const Progress& progress) {
    return readFile(path, maxUnpackedBytes).and_then([&](const QByteArray& bytes) -> Result<QString> {
        const QString folder = QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation) +
                               "/lightbench/lessons/" +
                               QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex().left(32);
        const QString mainName = packedLessonName + QString(".lblesson");
        if (!QFileInfo::exists(folder + '/' + mainName))
            if (const auto unpacked = unpackInto(bytes, folder, mainName, progress); !unpacked)
                return fail(path, unpacked);
        return folder + '/' + mainName;
    });
}

} // namespace lb
