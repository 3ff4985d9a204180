#pragma once

#include "document/document.h"
#include "document/lesson_document.h"

#include <QLockFile>

namespace lb {

/// Keeps unsaved work on disk, and offers it again after a crash.
/// Each running copy has a folder and holds its lock; a folder whose lock is free was left behind.
class Recovery : public QObject {
    Q_OBJECT
public:
    Recovery(Document& document, LessonDocument& lesson);
    /// An orderly end leaves nothing to recover: the user has saved or discarded.
    ~Recovery() override;

    /// Asks about what crashed copies left, the latest first. True if some was taken.
    bool offer(QWidget* parent);

    static QString rootFolder();

Q_SIGNALS:
    void troubled(const QString& message);
    void lessonRecovered();

private:
    Result<> write();
    Result<> restore(const QString& folder);

    Document& m_document;
    LessonDocument& m_lesson;
    QString m_folder;
    QLockFile m_lock;
    QTimer m_delay;
    std::optional<Scene> m_written;
    bool m_hasComplained = false;
};

} // namespace lb
