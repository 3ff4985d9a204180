#pragma once

#include "base/file_writing.h"
#include "base/files.h"

#include <QLockFile>
#include <QSet>
#include <QThreadPool>
#include <QTimer>

namespace lb {

/// Where one window keeps its unsaved work. It holds the folder's lock, so a folder whose lock is free was left behind
/// by a crash.
class RecoveryFolder : public QObject {
    Q_OBJECT
public:
    /// `autosave` brings the folder up to date. It runs about a second after saveSoon().
    explicit RecoveryFolder(std::function<void()> autosave);
    /// An orderly end leaves nothing to recover: the user has saved or discarded.
    ~RecoveryFolder() override;

    static QString root();
    const QString& path() const { return m_path; }

    void saveSoon();
    // These two return at once, and are carried out in their order.
    /// All of the files or none. Their paths are names within the folder. After a failure, `onFailure` is called and
    /// the autosave runs again.
    void write(std::vector<FileContent> files, const std::function<void()>& onFailure);
    void remove(const QString& name);
    /// Waits for them, and fails if a write has since the last call.
    Result<> flush();

    /// Files under this name that tell which file some work belongs in, and readOrigin() reads them.
    static std::vector<FileContent> originFiles(const QString& name, const KnownFile& file);
    static KnownFile readOrigin(const QString& folder, const QString& name);

Q_SIGNALS:
    /// Once, until an autosave has worked again.
    void failed(const QString& message);

private:
    Result<> writeNow(const std::vector<FileContent>& files);

    QString m_path;
    QTimer m_delay;
    QSet<QString> m_failing; ///< The last file of each write that failed.
    QLockFile m_lock;        ///< This and the next are for the disk's thread.
    Result<> m_sinceFlush;
    QThreadPool m_disk;
};

} // namespace lb
