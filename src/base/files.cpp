#include "base/files.h"

#include <QDateTime>
#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>
#include <QSaveFile>

#include <filesystem>
#include <list>

namespace lb {
namespace {

Result<> openForReplacing(QSaveFile& file) {
    const QFileInfo info(file.fileName());
    const QString prefix = file.fileName() + ": cannot be written: ";
    if (!info.dir().exists())
        return fail(prefix + "its folder does not exist");
    if (info.exists() && !info.isFile())
        return fail(prefix + (info.isDir() ? "it is a folder" : "it is not a plain file"));
    if (!file.open(QIODevice::WriteOnly))
        return fail(prefix + file.errorString());
    return {};
}

Result<> writeAside(QSaveFile& file, const std::function<Result<>(QIODevice&)>& write) {
    if (auto opened = openForReplacing(file); !opened)
        return opened;
    const Result<> written = write(file);
    // Flushed here, so that a full disk shows before anything is put in place.
    if (file.error() != QFile::NoError || !file.flush())
        return fail(file.fileName() + ": cannot be written: " + file.errorString());
    if (!written)
        return fail(file.fileName() + ": cannot be written", written);
    return {};
}

Result<> putInPlace(QSaveFile& file) {
    if (!file.commit())
        return fail(file.fileName() + ": cannot be written: " + file.errorString());
    return {};
}

} // namespace

Result<qint64> readableSize(const QString& path) {
    const QFileInfo info(path);
    if (!info.exists())
        return fail(path + ": no such file");
    if (!info.isFile())
        return fail(path + (info.isDir() ? ": is a folder, not a file" : ": is not a plain file"));
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        return fail(path + ": cannot be read: " + file.errorString());
    return file.size();
}

Result<QByteArray> readFile(const QString& path, qint64 maxBytes) {
    const auto size = readableSize(path);
    if (!size)
        return fail(size);
    if (*size > maxBytes)
        return fail(path + QString(": is larger than the limit of %1 MB").arg(maxBytes >> 20));
    QFile file(path);
    QByteArray bytes = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    if (file.error() != QFile::NoError)
        return fail(path + ": cannot be read: " + file.errorString());
    return bytes;
}

QByteArray readHead(const QString& path, qint64 count) {
    QFile file(path);
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) ? file.read(count) : QByteArray();
}

Result<> writeFile(const QString& path, const std::function<Result<>(QIODevice&)>& write) {
    QSaveFile file(path);
    return writeAside(file, write).and_then([&] { return putInPlace(file); });
}

Result<> writeFile(const QString& path, const QByteArray& bytes) {
    return writeFiles({{path, bytes}});
}

Result<> writeFiles(const std::vector<FileContent>& files) {
    std::list<QSaveFile> waiting;
    for (const FileContent& content : files) {
        auto written = writeAside(waiting.emplace_back(content.path), [&](QIODevice& file) {
            file.write(content.bytes);
            return Result<>();
        });
        if (!written)
            return written;
    }
    for (QSaveFile& file : waiting)
        if (auto placed = putInPlace(file); !placed)
            return placed;
    return {};
}

Result<> checkWritable(const QString& path) {
    QSaveFile neverCommitted(path);
    return openForReplacing(neverCommitted);
}

StagingFolder::StagingFolder(const QString& target) : QTemporaryDir(folderOf(target) + "/.lightbench-XXXXXX") {}

Result<> StagingFolder::publish(const QString& name, const QString& path) const {
    std::error_code error;
    std::filesystem::rename(filePath(name).toStdU16String(), path.toStdU16String(), error);
    if (error)
        return fail(path + ": cannot be written: " + QString::fromStdString(error.message()));
    return {};
}

FileStamp FileStamp::of(const QString& path) {
    const QFileInfo info(path);
    if (!info.exists())
        return {};
    return {info.lastModified().toMSecsSinceEpoch(), info.metadataChangeTime().toMSecsSinceEpoch(), info.size()};
}

QString absolutePath(const QString& path) {
    return QDir::cleanPath(QFileInfo(path).absoluteFilePath());
}

QString folderOf(const QString& path) {
    return QFileInfo(path).absolutePath();
}

QString fileNameOf(const QString& path) {
    return QFileInfo(path).fileName();
}

QString suffixOf(const QString& path) {
    return QFileInfo(path).suffix().toLower();
}

QString safeFileName(const QString& name) {
    static const QRegularExpression refused(R"([\x00-\x1f/\\:*?"<>|]|^\.|[. ]$)");
    constexpr int longest = 60; // Even at four bytes a letter, this is within the usual 255 bytes.
    const QString safe = name.trimmed().left(longest).replace(refused, "_");
    return safe.isEmpty() ? "_" : safe;
}

} // namespace lb
