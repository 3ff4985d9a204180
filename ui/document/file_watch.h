#pragma once

#include <QStringList>
#include <QThread>

namespace lb {

/// Tells when files change, appear or go, however their editor saves them. It looks at them on a thread of its own.
class FileWatch : public QObject {
    Q_OBJECT
public:
    FileWatch();
    ~FileWatch() override;

    void watch(const QStringList& paths);

Q_SIGNALS:
    /// From now on, no change to the files that were last given to watch() is missed.
    void began();
    void changed(const QStringList& paths);

private:
    class Watcher;

    QStringList m_paths;
    QThread m_thread;
    Watcher* m_watcher; ///< It is deleted on its thread, when that ends.
};

} // namespace lb
