#include "system/system.h"
#include "system/windows/win32.h"

#include <QDir>
#include <QFileInfo>
#include <QStandardPaths>

#include <io.h>
#include <map>

namespace lb {
namespace {

/// The prefix lifts the limit of 260 letters.
std::wstring longPath(const QString& path) {
    const QString native = QDir::toNativeSeparators(QDir::cleanPath(QFileInfo(path).absoluteFilePath()));
    return (native.startsWith(R"(\\)") ? R"(\\?\UNC)" + native.mid(1) : R"(\\?\)" + native).toStdWString();
}

} // namespace

// Settings and presets roam with the user, as between the computers of a classroom. The cache stays on its computer.
QString userFolder(UserFolder kind) {
    const QString local = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation);
    const QString parent = qEnvironmentVariable(kind == UserFolder::Cache ? "LOCALAPPDATA" : "APPDATA", local);
    return QDir::fromNativeSeparators(parent) + (kind == UserFolder::Cache ? "/lightbench/cache" : "/lightbench");
}

std::error_code syncToDisk(QFile& file) {
    const auto handle = reinterpret_cast<HANDLE>(_get_osfhandle(file.handle()));
    // Some file systems cannot be asked.
    if (FlushFileBuffers(handle) || GetLastError() == ERROR_INVALID_FUNCTION || GetLastError() == ERROR_NOT_SUPPORTED)
        return {};
    return lastWindowsError();
}

std::error_code replaceFile(const QString& from, const QString& to) {
    // A virus scanner or the search index holds a new file for a moment, and an open file cannot be moved.
    constexpr int mostTries = 20;
    for (int tries = 1;; ++tries) {
        if (MoveFileExW(longPath(from).c_str(), longPath(to).c_str(),
                        MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH))
            return {};
        const std::error_code error = lastWindowsError();
        if (tries == mostTries || (error.value() != ERROR_SHARING_VIOLATION && error.value() != ERROR_ACCESS_DENIED))
            return error;
        Sleep(50);
    }
}

QString targetOfLink(const QString& link) {
    return QFileInfo(link).symLinkTarget();
}

// Qt knows these only through ICU, which its Windows build does not have.
std::optional<QString> textInCodePage(const QByteArray& bytes, const char* codePage) {
    const std::map<QByteArray, UINT> numbers{{"utf-8", CP_UTF8}, {"shift_jis", 932},   {"gbk", 936},
                                             {"gb2312", 936},    {"big5", 950},        {"euc-kr", 949},
                                             {"koi8-r", 20866},  {"macintosh", 10000}, {"ibm850", 850}};
    const QByteArray name = QByteArray(codePage).toLower();
    const UINT ending = name.mid(name.lastIndexOf('-') + 1).toUInt();
    const UINT number = numbers.contains(name)         ? numbers.at(name)
                        : name.startsWith("iso-8859-") ? 28590 + ending
                                                       : ending;
    if (!IsValidCodePage(number))
        return std::nullopt;
    std::wstring text(size_t(bytes.size()), L'\0');
    return QString::fromWCharArray(text.data(), MultiByteToWideChar(number, 0, bytes.constData(), int(bytes.size()),
                                                                    text.data(), int(text.size())));
}

} // namespace lb
