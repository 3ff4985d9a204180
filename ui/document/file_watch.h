#pragma once

#include "base/files.h"

#include <QFileSystemWatcher>
#include <QTimer>

#include <map>

namespace lb {

/// Tells when files change, appear or go, however their editor saves them.
class FileWatch : public QObject {
    Q_OBJECT
public:
    FileWatch();
    void watch(const QStringList& paths);

Q_SIGNALS:
    void changed(const QStringList& paths);

private:
    void subscribe();
    void compare();

    std::map<QString, FileStamp> m_stamps;
    QFileSystemWatcher m_watcher;
    QTimer m_quiet;
};

} // namespace lb
