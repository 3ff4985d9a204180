#include "widgets/recent_files.h"

#include "base/files.h"
#include "widgets/settings.h"

namespace lb {
namespace {

QStringList withNewest(QStringList paths, const QString& path) {
    constexpr int mostRecent = 10;
    paths.removeAll(path);
    return QStringList{path} + paths.mid(0, mostRecent - 1);
}

} // namespace

QStringList recentFiles() {
    return setting("recentFiles").toStringList();
}

QList<std::pair<QString, QString>> recentLessons() {
    QList<std::pair<QString, QString>> lessons;
    for (const QString& entry : setting("recentLessons").toStringList())
        lessons.emplace_back(entry.section('\n', 0, 0), entry.section('\n', 1));
    return lessons;
}

void rememberRecent(const QWidget& window, const QString& path) {
    rememberSettings(&window, {{"lastFolder", folderOf(path)}, {"recentFiles", withNewest(recentFiles(), path)}});
}

void rememberRecentLesson(const QWidget& window, const QString& path, const QString& title) {
    constexpr qsizetype longestTitle = 60;
    QStringList entries = setting("recentLessons").toStringList();
    entries.removeIf([&](const QString& entry) { return entry.section('\n', 1) == path; });
    const QString name = title.trimmed().isEmpty() ? QFileInfo(path).completeBaseName() : title;
    rememberRecent(window, path);
    rememberSettings(&window,
                     {{"recentLessons", withNewest(entries, name.simplified().left(longestTitle) + '\n' + path)}});
}

} // namespace lb
