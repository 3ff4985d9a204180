#pragma once

#include "base/file_writing.h"
#include "base/files.h"

#include <QLockFile>
#include <QTimer>

namespace lb {

/// Where one window keeps its unsaved work. It holds the folder's lock, so a folder whose lock is free was left behind
/// by a crash.
class RecoveryFolder : public QObject {
    Q_OBJECT
public:
    /// `autosave` brings the folder up to date. It runs about a second after saveSoon().
    explicit RecoveryFolder(std::function<Result<>()> autosave);
    /// An orderly end leaves nothing to recover: the user has saved or discarded.
    ~RecoveryFolder() override;

    static QString root();
    const QString& path() const { return m_path; }

    void saveSoon();
    /// All of the files or none. Their paths are names within the folder.
    Result<> write(std::vector<FileContent> files);
    void remove(const QString& name) const { QFile::remove(m_path + '/' + name); }

    /// Files under this name that tell which file some work belongs in, and readOrigin() reads them.
    static std::vector<FileContent> originFiles(const QString& name, const KnownFile& file);
    static KnownFile readOrigin(const QString& folder, const QString& name);

Q_SIGNALS:
    /// Once, until an autosave has worked again.
    void failed(const QString& message);

private:
    QString m_path;
    QLockFile m_lock;
    QTimer m_delay;
    bool m_isFailing = false;
};

} // namespace lb
