#pragma once

#include <QStringList>

class QWidget;

namespace lb {

// The files that were opened or saved last, the newest first. Lessons have a list of their own too, so that meshes
// do not push them out.

QStringList recentFiles();
/// Their titles and paths.
QList<std::pair<QString, QString>> recentLessons();
void rememberRecent(const QWidget& window, const QString& path);
void rememberRecentLesson(const QWidget& window, const QString& path, const QString& title);

} // namespace lb
