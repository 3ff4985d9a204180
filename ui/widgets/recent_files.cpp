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

QStringList recentLessons() {
    return setting("recentLessons").toStringList();
}

void rememberRecent(const QWidget& window, const QString& path) {
    rememberSettings(&window, {{"lastFolder", folderOf(path)}, {"recentFiles", withNewest(recentFiles(), path)}});
}

void rememberRecentLesson(const QWidget& window, const QString& path) {
    rememberRecent(window, path);
    rememberSettings(&window, {{"recentLessons", withNewest(recentLessons(), path)}});
}

} // namespace lb
