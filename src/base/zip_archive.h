#pragma once

#include "base/checked_file.h"

#include <QByteArray>

#include <memory>
#include <vector>

struct zip;
struct zip_source;

namespace lb {

constexpr qint64 maxUnpackedBytes = qint64(4) << 30;
constexpr size_t maxZipEntries = 20'000;

/// Writes all files under a folder as a new zip, for FileBatch::addByPath(). The error does not name it.
Result<> zipFolder(const QString& folder, const QString& path);

/// The files of a zip. Errors do not name it.
class ZipArchive {
public:
    struct Entry {
        QString name; ///< With forward slashes. It is the author's, and may point anywhere.
        qint64 size = 0;
        quint64 index = 0;
    };

    /// Refuses one whose files claim more than `room` bytes, and takes what they claim from it.
    static Result<ZipArchive> open(QByteArray bytes, qint64& room);
    /// The same for one on disk, of which only what is asked for is read.
    static Result<ZipArchive> openFile(const QString& path, qint64& room);

    const std::vector<Entry>& entries() const { return m_entries; }
    /// In any letter case, with or without a slash in front. Null if there is none.
    const Entry* find(const QString& name) const;
    /// Never more bytes than the entry claims.
    Result<QByteArray> read(const Entry& entry) const;
    /// The same, a piece at a time, into a file of a staging folder. The folders above it are made.
    Result<> unpackToFile(const Entry& entry, const QString& path, const Progress& progress, Lifetime lifetime) const;

private:
    Result<> unpack(const Entry& entry, QIODevice& into) const;
    static Result<ZipArchive> listed(zip_source* source, QByteArray bytes, qint64& room);

    QByteArray m_bytes;
    std::shared_ptr<zip> m_zip;
    std::vector<Entry> m_entries;
};

} // namespace lb
