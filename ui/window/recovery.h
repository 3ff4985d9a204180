#pragma once

#include "document/document.h"
#include "document/lesson_document.h"
#include "document/recovery_folder.h"
#include "lessons/lesson_files.h"

namespace lb {

/// Keeps the unsaved scene and lesson on disk. After a crash it offers them again, and a student's answers too.
class Recovery : public QObject {
    Q_OBJECT
public:
    Recovery(Document& document, LessonDocument& lesson, LessonFiles& lessonFiles);

    /// Asks about what crashed copies left, the latest first. True if some was taken.
    bool offer(QWidget* parent);
    /// A copy that was still dying at the last offer held its lock. This looks once more, unless work has begun.
    void offerAgainSoon(QWidget* parent);
    const RecoveryFolder& folder() const { return m_folder; }

Q_SIGNALS:
    void lessonRecovered();

private:
    enum class Work { SceneOrLesson, Answers };

    void write();
    bool offerAmong(QWidget* parent, const QFileInfoList& folders);
    bool offerUntilTaken(QWidget* parent, const QFileInfoList& folders, Work work);
    Result<> restoreSceneOrLesson(const QString& folder);
    Result<> restoreAnswers(const QString& folder);

    Document& m_document;
    LessonDocument& m_lesson;
    LessonFiles& m_lessonFiles;
    RecoveryFolder m_folder{[this] { write(); }};
    std::optional<Scene> m_written;
    QFileInfoList m_lockedFolders;
};

} // namespace lb
