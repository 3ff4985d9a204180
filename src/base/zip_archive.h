#pragma once

#include "base/result.h"

#include <QByteArray>

#include <memory>
#include <vector>

struct zip;

namespace lb {

constexpr qint64 maxUnpackedBytes = qint64(4) << 30;
constexpr size_t maxZipEntries = 20'000;

/// Writes all files under a folder as a new zip, for FileBatch::addByPath(). The error does not name it.
Result<> zipFolder(const QString& folder, const QString& path);

/// The files of a zip that is in memory. Errors do not name it.
class ZipArchive {
public:
    struct Entry {
        QString name; ///< With forward slashes. It is the author's, and may point anywhere.
        qint64 size = 0;
        quint64 index = 0;
    };

    /// Refuses one whose files claim more than `room` bytes, and takes what they claim from it.
    static Result<ZipArchive> open(QByteArray bytes, qint64& room);

    const std::vector<Entry>& entries() const { return m_entries; }
    /// In any letter case, with or without a slash in front. Null if there is none.
    const Entry* find(const QString& name) const;
    /// Never more bytes than the entry claims.
    Result<QByteArray> read(const Entry& entry) const;

private:
    QByteArray m_bytes;
    std::shared_ptr<zip> m_zip;
    std::vector<Entry> m_entries;
};

} // namespace lb
