#include "document/recovery_folder.h"

#include "base/memory.h"
#include "document/disk_wait.h"
#include "system/system.h"

#include <QUuid>

#include <future>

namespace lb {

QString RecoveryFolder::root() {
    return userFolder(UserFolder::Data) + "/recovery";
}

RecoveryFolder::RecoveryFolder(std::function<void()> autosave)
    : m_path(root() + '/' + QUuid::createUuid().toString(QUuid::Id128)), m_lock(m_path + ".lock") {
    m_disk.setMaxThreadCount(1);
    m_delay.setSingleShot(true);
    connect(&m_delay, &QTimer::timeout, this, [this, autosave = std::move(autosave)] {
        if (m_disk.activeThreadCount() > 0) // Writes must not pile up before a slow disk.
            saveSoon();
        else
            autosave();
    });
}

RecoveryFolder::~RecoveryFolder() {
    m_disk.waitForDone();
    QDir(m_path).removeRecursively();
}

void RecoveryFolder::saveSoon() {
    if (!m_delay.isActive())
        m_delay.start(1000);
}

void RecoveryFolder::write(std::vector<FileContent> files, const std::function<void()>& onFailure) {
    const auto report = [this, onFailure, name = files.back().path](const Result<>& written) {
        if (written) {
            m_failing.remove(name);
            return;
        }
        onFailure();
        m_delay.start(5000); // The disk may get room again.
        if (m_failing.isEmpty())
            Q_EMIT failed("Autosave does not work: " + written.error().message);
        m_failing << name;
    };
    for (FileContent& file : files)
        file.path.prepend(m_path + '/');
    m_disk.start([this, files = std::move(files), report] {
        const Result<> written = withinMemory([&] { return writeNow(files); });
        if (!written)
            m_sinceFlush = written;
        QMetaObject::invokeMethod(this, [=] { report(written); });
    });
}

Result<> RecoveryFolder::writeNow(const std::vector<FileContent>& files) {
    if (!QDir().mkpath(root()) || !(m_lock.isLocked() || m_lock.tryLock(0)) || !QDir().mkpath(m_path))
        return fail(m_path + ": the folder cannot be made. The disk may be full");
    return writeFiles(files);
}

void RecoveryFolder::remove(const QString& name) {
    m_failing.remove(name);
    m_disk.start([path = m_path + '/' + name] { QFile::remove(path); });
}

Result<> RecoveryFolder::flush() {
    std::promise<Result<>> outcome;
    std::future<Result<>> known = outcome.get_future();
    m_disk.start([this, told = std::make_shared<decltype(outcome)>(std::move(outcome))] {
        told->set_value(std::exchange(m_sinceFlush, {}));
    });
    return awaitDisk([&] { return known.get(); });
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
