#include "teaching/lesson_pack.h"

#include "base/files.h"
#include "base/staging_folder.h"
#include "base/text.h"
#include "base/zip_archive.h"
#include "pictures/udim.h"
#include "teaching/pack_cache.h"

#include <QRegularExpression>

#include <deque>
#include <list>

namespace lb {
namespace {

/// The part of a file's name that every mention of it has, whatever its folder, letter case, encoding, extension or
/// UDIM tile: the longest run of ASCII letters. It is empty for a name that has none.
QByteArray cueOf(const QString& path) {
    static const QRegularExpression others("[^a-z]+");
    const QString stem = QFileInfo(path).completeBaseName().normalized(QString::NormalizationForm_C).toLower();
    return std::ranges::max(stem.split(others), {}, &QString::size).toLatin1();
}

bool isPicture(const QString& path) {
    return pictureSuffixes().contains(suffixOf(path));
}

/// Unpacks the files that a lesson names, and then those that these may name, as a mesh does its materials and maps.
class PackUnpacker {
public:
    PackUnpacker(const ZipArchive& archive, QString folder, const Progress& progress)
        : m_archive(archive), m_folder(std::move(folder)), m_progress(progress) {
        for (const ZipArchive::Entry& entry : archive.entries())
            m_left.push_back({&entry, QDir::cleanPath(m_folder + '/' + entry.name), cueOf(entry.name),
                              isPicture(entry.name) || suffixOf(entry.name).isEmpty()
                                  ? QByteArray()
                                  : '.' + suffixOf(entry.name).toUtf8()});
    }

    Result<> run(const QString& mainName, const FilesNamedIn& filesOf) {
        const QString mainFile = m_folder + '/' + mainName;
        Result<> done = unpackWhere([&](const Packed& file) { return file.path == mainFile; });
        m_unsearched.clear();
        const QStringList named = done ? filesOf(mainFile) : QStringList();
        const QSet<QString> exact(named.begin(), named.end());
        QStringList tiled = named;
        tiled.removeIf(std::not_fn(hasTileToken));
        done = done.and_then([&] {
            return unpackWhere([&](const Packed& file) {
                return exact.contains(file.path) || std::ranges::any_of(tiled, [&](const QString& tiles) {
                           return folderOf(tiles) == folderOf(file.path) &&
                                  fileNameOf(tiles).toLower().contains(file.cue);
                       });
            });
        });
        for (; done && !m_unsearched.empty() && !m_left.empty(); m_unsearched.pop_front())
            done = unpackMentionedIn(QString(m_unsearched.front()));
        return done;
    }

private:
    struct Packed {
        const ZipArchive::Entry* entry;
        QString path;
        QByteArray cue;
        QByteArray extension; ///< Empty for a picture, which may stand in for one of another format.
    };

    Result<> unpackWhere(const std::function<bool(const Packed&)>& isUsed) {
        for (auto file = m_left.begin(); file != m_left.end();) {
            if (!isUsed(*file)) {
                ++file;
                continue;
            }
            if (auto unpacked = m_archive.unpackToFile(*file->entry, file->path, m_progress, Lifetime::Lasting);
                !unpacked)
                return unpacked;
            if (!isPicture(file->path))
                m_unsearched.push_back(file->path);
            file = m_left.erase(file);
        }
        return {};
    }

    /// Only an importer knows what a mesh uses, and it needs the files first. So all is unpacked that it could find.
    Result<> unpackMentionedIn(const QString& path) {
        constexpr qsizetype longestName = 1024;
        QFile file(path);
        if (!file.open(QIODevice::ReadOnly))
            return fail("cannot be unpacked: " + file.errorString());
        // Some formats look for files of the mesh's own name, as an OBJ does for its MTL.
        const QString stem = folderOf(path) + '/' + QFileInfo(path).completeBaseName();
        Result<> done = unpackWhere([&](const Packed& other) {
            return other.path.startsWith(stem, Qt::CaseInsensitive) && !isPicture(other.path);
        });
        for (QByteArray text; done && !file.atEnd() && !m_left.empty();) {
            const QByteArray piece = file.read(4 << 20);
            if (piece.isEmpty() || m_progress.cancelled)
                return m_progress.cancelled ? failAsCancelled() : fail("cannot be unpacked: " + file.errorString());
            text = text.right(longestName) + piece.toLower().replace('\0', ""); // UTF-16 has a zero between letters.
            done = unpackWhere(
                [&](const Packed& other) { return text.contains(other.cue) && text.contains(other.extension); });
        }
        return done;
    }

    const ZipArchive& m_archive;
    QString m_folder;
    const Progress& m_progress;
    std::list<Packed> m_left;
    std::deque<QString> m_unsearched;
};

Result<> unpackInto(const QString& pack, const QString& folder, const QString& mainName, const FilesNamedIn& filesOf,
                    const Progress& progress) {
    qint64 room = maxUnpackedBytes;
    const auto archive = ZipArchive::openFile(pack, room);
    if (!archive)
        return fail(archive);
    if (std::ranges::count(archive->entries(), mainName, &ZipArchive::Entry::name) == 0)
        return fail((mainName.endsWith(".lblesson") ? "is not a packed lesson: it has no "
                                                    : "is not a pack of presets: it has no ") +
                    mainName);
    for (const ZipArchive::Entry& entry : archive->entries())
        if (QDir::isAbsolutePath(entry.name) || entry.name.split('/').contains(".."))
            return fail("holds " + inQuotes(entry.name) + ", which lies outside it");
    QDir().mkpath(folderOf(folder));
    const StagingFolder staging(folderOf(folder), progress);
    if (!staging.made())
        return fail("cannot be unpacked into " + folderOf(folder), staging.made());
    return PackUnpacker(*archive, staging.filePath("all"), progress).run(mainName, filesOf).and_then([&] {
        const Result<> moved = moveIntoPlace(staging.filePath("all"), folder);
        const bool isThere = QFileInfo::exists(folder + '/' + mainName); // Another process may have been quicker.
        return moved || isThere ? Result<>() : fail("cannot be unpacked into " + folder, moved);
    });
}

} // namespace

bool isLessonPack(const QString& path) {
    return suffixOf(path) == "lbpack";
}

Result<QString> unpackedMainFile(const QString& path, const QString& mainName, const FilesNamedIn& filesOf,
                                 const Progress& progress) {
    return readableSize(path).and_then([&](qint64) -> Result<QString> {
        const QString folder = cacheFolderOfPack(path);
        if (!QFileInfo::exists(folder + '/' + mainName))
            if (const auto unpacked = unpackInto(path, folder, mainName, filesOf, progress); !unpacked)
                return fail(path, unpacked);
        noteUseOfPack(folder);
        return folder + '/' + mainName;
    });
}

} // namespace lb
