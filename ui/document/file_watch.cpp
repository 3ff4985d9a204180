#include "document/file_watch.h"

#include "base/files.h"

#include <QFileSystemWatcher>
#include <QTimer>

#include <map>
#include <set>

namespace lb {

class FileWatch::Watcher : public QObject {
public:
    explicit Watcher(FileWatch& owner) : m_owner(owner) {
        constexpr int quietMilliseconds = 250; // An exporter writes in many steps; wait until it has stopped.
        m_quiet.setSingleShot(true);
        m_quiet.setInterval(quietMilliseconds);
        connect(&m_quiet, &QTimer::timeout, this, &Watcher::compare);
    }

    void watch(const QStringList& paths) {
        if (!m_system)
            start();
        std::erase_if(m_stamps, [&](const auto& entry) { return !paths.contains(entry.first); });
        for (const QString& path : paths)
            m_stamps.try_emplace(path, FileStamp::of(path));
        subscribe();
        Q_EMIT m_owner.began();
    }

private:
    /// On its own thread: on Windows, Qt's watcher must be destroyed on the thread that made it.
    void start() {
        m_system = new QFileSystemWatcher(this);
        connect(m_system, &QFileSystemWatcher::fileChanged, &m_quiet, qOverload<>(&QTimer::start));
        connect(m_system, &QFileSystemWatcher::directoryChanged, this, [this] {
            if (!m_quiet.isActive()) // A busy folder must not put the check off for ever.
                m_quiet.start();
        });
    }

    /// All the folders above them too: a file that is replaced or not there yet cannot be watched itself, and an
    /// exporter may delete or move a whole folder and make it again.
    void subscribe() {
        if (const QStringList old = m_system->files() + m_system->directories(); !old.isEmpty())
            m_system->removePaths(old);
        std::set<QString> wanted; // A folder comes before what it holds, so nothing can appear unseen in between.
        for (const auto& [path, stamp] : m_stamps)
            for (QString each = path; wanted.insert(each).second;)
                each = folderOf(each);
        for (const QString& each : wanted)
            if (QFileInfo(each).isReadable())
                m_system->addPath(each);
    }

    void compare() {
        subscribe();
        QStringList paths;
        for (auto& [path, stamp] : m_stamps)
            if (const FileStamp now = FileStamp::of(path); std::exchange(stamp, now) != now)
                paths << path;
        if (!paths.isEmpty())
            Q_EMIT m_owner.changed(paths);
    }

    FileWatch& m_owner;
    std::map<QString, FileStamp> m_stamps;
    QFileSystemWatcher* m_system = nullptr;
    QTimer m_quiet{this};
};

FileWatch::FileWatch() : m_watcher(new Watcher(*this)) {
    m_watcher->moveToThread(&m_thread);
    connect(&m_thread, &QThread::finished, m_watcher, &QObject::deleteLater);
    m_thread.setObjectName("file watch");
    m_thread.start();
}

FileWatch::~FileWatch() {
    m_thread.quit();
    m_thread.wait();
}

void FileWatch::watch(const QStringList& paths) {
    if (std::exchange(m_paths, paths) != paths)
        QMetaObject::invokeMethod(m_watcher, [watcher = m_watcher, paths] { watcher->watch(paths); });
}

} // namespace lb
