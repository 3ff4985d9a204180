#include "base/zip_archive.h"

#include "base/files.h"
#include "base/text.h"

#include <QBuffer>
#include <QDirIterator>
#include <QUrl>
#include <zip.h>

namespace lb {
namespace {

/// Windows writes names in the code page of DOS, whose accented letters lie below those of Windows-1252.
QString nameOfZipEntry(zip_t* archive, zip_uint64_t index, QByteArrayView raw) {
    const bool isOfDos = !raw.isValidUtf8() && std::ranges::all_of(raw, [](char byte) {
        return uchar(byte) <= 0xa5 || uchar(byte) == 0xe1;
    }) && std::ranges::any_of(raw, [](char byte) { return uchar(byte) >= 0x80 && uchar(byte) <= 0xa5; });
    const char* converted = isOfDos ? zip_get_name(archive, index, ZIP_FL_ENC_GUESS) : nullptr;
    return converted ? QString::fromUtf8(converted) : decodedText({raw.data(), size_t(raw.size())});
}

} // namespace

Result<> zipFolder(const QString& folder, const QString& path) {
    std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open(path.toUtf8().constData(), ZIP_CREATE, nullptr),
                                                           zip_discard);
    if (!archive)
        return fail("the zip file cannot be made");
    const auto refused = [&] { return fail(QString::fromUtf8(zip_strerror(archive.get()))); };
    for (QDirIterator files(folder, QDir::Files | QDir::Hidden, QDirIterator::Subdirectories); files.hasNext();) {
        const QString file = files.next();
        zip_source_t* source = zip_source_file(archive.get(), file.toUtf8().constData(), 0, 0);
        if (!source || zip_file_add(archive.get(), QDir(folder).relativeFilePath(file).toUtf8().constData(), source,
                                    ZIP_FL_ENC_UTF_8) < 0) {
            zip_source_free(source);
            return refused();
        }
    }
    if (zip_close(archive.get()) != 0)
        return refused();
    std::ignore = archive.release(); // Closing has freed it.
    return {};
}

Result<ZipArchive> ZipArchive::open(QByteArray bytes, qint64& room) {
    zip_source_t* source = zip_source_buffer_create(bytes.constData(), zip_uint64_t(bytes.size()), 0, nullptr);
    return listed(source, std::move(bytes), room);
}

Result<ZipArchive> ZipArchive::openFile(const QString& path, qint64& room) {
    return listed(zip_source_file_create(path.toUtf8().constData(), 0, 0, nullptr), {}, room);
}

Result<ZipArchive> ZipArchive::listed(zip_source_t* source, QByteArray bytes, qint64& room) {
    ZipArchive archive;
    archive.m_bytes = std::move(bytes);
    zip_t* opened = source ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr;
    if (!opened) {
        zip_source_free(source);
        return fail("is damaged or cut short: its list of files cannot be read");
    }
    archive.m_zip = {opened, zip_discard};
    const auto count = zip_uint64_t(zip_get_num_entries(opened, 0));
    if (count > maxZipEntries)
        return fail(QString("holds more than the limit of %1 files").arg(maxZipEntries));
    for (zip_uint64_t index = 0; index < count; ++index) {
        zip_stat_t stat{};
        if (zip_stat_index(opened, index, ZIP_FL_ENC_RAW, &stat) != 0 || !stat.name)
            continue;
        if (stat.size > zip_uint64_t(room))
            return fail(QString("unpacks to more than the limit of %1 GiB").arg(maxUnpackedBytes >> 30));
        room -= qint64(stat.size);
        if (const QString name = nameOfZipEntry(opened, index, stat.name).replace('\\', '/'); !name.endsWith('/'))
            archive.m_entries.push_back({name, qint64(stat.size), index});
    }
    return archive;
}

const ZipArchive::Entry* ZipArchive::find(const QString& name) const {
    const auto plain = [](const QString& path) {
        return QUrl::fromPercentEncoding(path.mid(path.startsWith('/') ? 1 : 0).toUtf8()).toCaseFolded();
    };
    const auto found = std::ranges::find(m_entries, plain(name), [&](const Entry& entry) { return plain(entry.name); });
    return found == m_entries.end() ? nullptr : &*found;
}

Result<QByteArray> ZipArchive::read(const Entry& entry) const {
    QBuffer bytes; // It grows as it is read, since the size is only a claim.
    bytes.open(QIODevice::WriteOnly);
    return unpack(entry, bytes).map([&] { return bytes.data(); });
}

Result<> ZipArchive::unpackToFile(const Entry& entry, const QString& path, const Progress& progress,
                                  Lifetime lifetime) const {
    QDir().mkpath(folderOf(path)); // If that fails, so does the write.
    Result<> unpacked;
    const Result<> written = writeChecked(
        path,
        [&](QIODevice& file) {
            unpacked = unpack(entry, file);
            return Result<>();
        },
        progress, lifetime);
    return written ? unpacked : fail(entry.name + " in it cannot be unpacked", written);
}

Result<> ZipArchive::unpack(const Entry& entry, QIODevice& into) const {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(m_zip.get(), entry.index, 0),
                                                                  zip_fclose);
    if (!file)
        return fail(entry.name + " in it cannot be unpacked (" + QString::fromUtf8(zip_strerror(m_zip.get())) +
                    "); unpack it with another program");
    std::vector<char> piece(1 << 18);
    qint64 done = 0;
    zip_int64_t got = 0;
    while ((got = zip_fread(file.get(), piece.data(), piece.size())) > 0 &&
           (done += got) <= entry.size) // Reading past the end checks the sum.
        if (into.write(piece.data(), got) != got)
            return fail(entry.name + " in it cannot be unpacked: there is no room for it");
    if (got != 0 || done != entry.size)
        return fail(entry.name + " in it is damaged or cut short");
    return {};
}

} // namespace lb
