#pragma once

#include "document/recovery_folder.h"
#include "teaching/homework.h"

#include <QWidget>

namespace lb {

/// Answers that a crash left unsaved, with the lesson that they answer.
struct RecoveredAnswers {
    Lesson lesson;
    QString lessonPath;
    Answers answers;
    KnownFile file;

    static bool areIn(const QString& recoveryFolder);
    static Result<RecoveredAnswers> read(const QString& recoveryFolder);
};

/// A student's answers to the lesson that is presented, their file, and their autosave.
class AnswerSheet {
public:
    /// `lessonPath` may be empty.
    AnswerSheet(QWidget& window, const Lesson& lesson, const QString& lessonPath)
        : m_window(window), m_lesson(lesson), m_lessonPath(lessonPath) {}

    /// For a step counted from 0.
    std::optional<TaskAnswer> at(int step) const;
    void set(int step, const std::optional<TaskAnswer>& answer);
    bool isModified() const { return m_saved != m_answers.bySteps; }
    const RecoveryFolder& recoveryFolder() const { return m_recovery; }

    // These ask what they must, and show their errors. They return false if nothing was done.
    bool save();
    bool open(const QString& path);
    /// Starts an empty sheet.
    bool discard();

    void recover(const RecoveredAnswers& recovered);
    /// Once it succeeds, they are in this sheet's own recovery folder.
    Result<> autosaveNow();

private:
    using BySteps = decltype(Answers::bySteps);

    bool saveAs();
    bool saveTo(const QString& path);
    void autosave();

    QWidget& m_window;
    const Lesson& m_lesson;
    const QString& m_lessonPath;
    Answers m_answers;
    std::optional<BySteps> m_saved = BySteps(); ///< Nothing after a recovery.
    KnownFile m_file;
    bool m_lessonIsAutosaved = false;
    RecoveryFolder m_recovery{[this] { autosave(); }};
};

} // namespace lb
