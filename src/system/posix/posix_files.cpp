#include "system/system.h"

#include <QFile>
#include <QStandardPaths>

#include <cerrno>
#include <filesystem>
#include <unistd.h>

namespace lb {

QString userFolder(UserFolder kind) {
    return QStandardPaths::writableLocation(kind == UserFolder::Settings ? QStandardPaths::GenericConfigLocation
                                            : kind == UserFolder::Data   ? QStandardPaths::GenericDataLocation
                                                                         : QStandardPaths::GenericCacheLocation) +
           "/lightbench";
}

std::error_code syncToDisk(QFile& file) {
    if (fsync(file.handle()) == 0 || errno == EINVAL || errno == ENOTSUP) // Some file systems cannot be asked.
        return {};
    return {errno, std::generic_category()};
}

std::error_code replaceFile(const QString& from, const QString& to) {
    std::error_code error;
    std::filesystem::rename(from.toStdU16String(), to.toStdU16String(), error);
    return error;
}

// Qt's own answer is cleaned, but ".." after a link to a folder leads elsewhere than it seems to.
QString targetOfLink(const QString& link) {
    std::error_code error;
    const std::filesystem::path path = link.toStdU16String();
    return QFile::decodeName((path.parent_path() / std::filesystem::read_symlink(path, error)).c_str());
}

} // namespace lb
