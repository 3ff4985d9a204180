#include "base/files.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>
#include <filesystem>

namespace lb {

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

QByteArray digestOfFile(const QString& path) {
    QCryptographicHash hash(QCryptographicHash::Sha1);
    QFile file(path);
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) && hash.addData(&file) ? hash.result()
                                                                                             : QByteArray();
}

FileStamp FileStamp::of(const QString& path) {
    const QFileInfo info(path);
    if (!info.exists())
        return {};
    return {info.lastModified().toMSecsSinceEpoch(), info.metadataChangeTime().toMSecsSinceEpoch(), info.size()};
}

bool isSameFile(const QString& first, const QString& second) {
    std::error_code missing;
    return std::filesystem::equivalent(first.toStdU16String(), second.toStdU16String(), missing);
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
    static const QRegularExpression deviceOnWindows(R"(^(CON|PRN|AUX|NUL|COM\d|LPT\d)\s*(\.|$))",
                                                    QRegularExpression::CaseInsensitiveOption);
    return safe.isEmpty() || safe.contains(deviceOnWindows) ? '_' + safe : safe;
}

} // namespace lb
