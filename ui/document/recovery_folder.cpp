#include "document/recovery_folder.h"

#include <QStandardPaths>
#include <QUuid>

namespace lb {

QString RecoveryFolder::root() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/lightbench/recovery";
}

RecoveryFolder::RecoveryFolder(std::function<Result<>()> autosave)
    : m_path(root() + '/' + QUuid::createUuid().toString(QUuid::Id128)), m_lock(m_path + ".lock") {
    m_delay.setSingleShot(true);
    connect(&m_delay, &QTimer::timeout, this, [this, autosave = std::move(autosave)] {
        const Result<> written = autosave();
        if (!written)
            m_delay.start(5000); // The disk may get room again.
        if (!std::exchange(m_isFailing, !written) && !written)
            Q_EMIT failed("Autosave does not work: " + written.error().message);
    });
}

RecoveryFolder::~RecoveryFolder() {
    QDir(m_path).removeRecursively();
}

void RecoveryFolder::saveSoon() {
    if (!m_delay.isActive())
        m_delay.start(1000);
}

Result<> RecoveryFolder::write(std::vector<FileContent> files) {
    if (!QDir().mkpath(root()) || !(m_lock.isLocked() || m_lock.tryLock(0)) || !QDir().mkpath(m_path))
        return fail(m_path + ": the folder cannot be made. The disk may be full");
    for (FileContent& file : files)
        file.path.prepend(m_path + '/');
    return writeFiles(files);
}

std::vector<FileContent> RecoveryFolder::originFiles(const QString& name, const KnownFile& file) {
    return {{name, file.path.toUtf8()}, {name + "-digest", file.digest.toHex()}};
}

KnownFile RecoveryFolder::readOrigin(const QString& folder, const QString& name) {
    const QString origin = folder + '/' + name;
    const QString path = QString::fromUtf8(readHead(origin, 1 << 16));
    // Earlier versions wrote no digest.
    return QFileInfo::exists(origin + "-digest")
               ? KnownFile{path, QByteArray::fromHex(readHead(origin + "-digest", 128))}
               : KnownFile::at(path);
}

} // namespace lb
