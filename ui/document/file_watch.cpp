#include "document/file_watch.h"

#include <QFileInfo>

#include <set>

namespace lb {

FileWatch::FileWatch() {
    constexpr int quietMilliseconds = 250; // An exporter writes in many steps; wait until it has stopped.
    m_quiet.setSingleShot(true);
    m_quiet.setInterval(quietMilliseconds);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_quiet, qOverload<>(&QTimer::start));
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, [this] {
        if (!m_quiet.isActive()) // A busy folder must not put the check off for ever.
            m_quiet.start();
    });
    connect(&m_quiet, &QTimer::timeout, this, &FileWatch::compare);
}

void FileWatch::watch(const QStringList& paths) {
    const auto isKnown = [&](const QString& path) { return m_stamps.contains(path); };
    if (size_t(paths.size()) == m_stamps.size() && std::ranges::all_of(paths, isKnown))
        return;
    std::erase_if(m_stamps, [&](const auto& entry) { return !paths.contains(entry.first); });
    for (const QString& path : paths)
        m_stamps.try_emplace(path, FileStamp::of(path));
    subscribe();
}

/// All the folders above them too: a file that is replaced or not there yet cannot be watched itself, and an exporter
/// may delete or move a whole folder and make it again.
void FileWatch::subscribe() {
    if (const QStringList old = m_watcher.files() + m_watcher.directories(); !old.isEmpty())
        m_watcher.removePaths(old);
    std::set<QString> wanted; // A folder comes before what it holds, so nothing can appear unseen in between.
    for (const auto& [path, stamp] : m_stamps)
        for (QString each = path; wanted.insert(each).second;)
            each = folderOf(each);
    for (const QString& each : wanted)
        if (QFileInfo(each).isReadable())
            m_watcher.addPath(each);
}

void FileWatch::compare() {
    subscribe();
    QStringList paths;
    for (auto& [path, stamp] : m_stamps)
        if (const FileStamp now = FileStamp::of(path); std::exchange(stamp, now) != now)
            paths << path;
    if (!paths.isEmpty())
        Q_EMIT changed(paths);
}

} // namespace lb
