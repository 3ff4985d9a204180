#include "stage/oidn_library.h"

#include "system/system.h"

#include <QCoreApplication>
#include <QDir>
#include <QLibrary>

namespace lb {
namespace {

QString usersOidnFolder() {
    return userFolder(UserFolder::Data) + "/oidn";
}

/// An empty one stands for the system's libraries.
QStringList oidnFolders() {
    if (const QString chosen = qEnvironmentVariable("LIGHTBENCH_OIDN"); !chosen.isEmpty())
        return {chosen + "/lib/", chosen + '/'};
    const QString own = QCoreApplication::applicationDirPath();
    return {own + "/lib/", own + '/', usersOidnFolder() + "/lib/", {}};
}

} // namespace

Result<QString> findOidn() {
    constexpr int version = 2;
    for (const QString& folder : oidnFolders())
        // It stays loaded, since its threads may live on.
        if (QLibrary file(folder + "OpenImageDenoise", version); file.load() && file.resolve("oidnNewFilter"))
            return file.fileName();
    return fail(QString("Open Image Denoise 2 is not installed. Choose the built-in denoiser, or download it from "
                        "openimagedenoise.org and unpack it as the folder %1. On Windows, copy the files of its "
                        "folder bin to where lightbench.exe is")
                    .arg(QDir::toNativeSeparators(qEnvironmentVariable("LIGHTBENCH_OIDN", usersOidnFolder()))));
}

} // namespace lb
