#pragma once

#include "base/progress.h"
#include "teaching/homework.h"

namespace lb {

/// Of one file of answers.
struct Grades {
    QString file; ///< Within the folder.
    QString student;
    std::vector<int> scores; ///< One for each task.
    QStringList problems;
};

/// How an answer is scored: in a process of its own, since a shader can crash a driver or keep it busy for good.
struct Grader {
    QString program; ///< Lightbench itself.
    QString lessonPath;
    int seconds = 30; ///< For each answer.
};

/// Those in and under a folder, or the one file that is named.
QStringList answerFilesIn(const QString& folder);
/// Scores each of them. What cannot be scored gets 0, with its reason.
Result<std::vector<Grades>> gradeFolder(const Grader& grader, const Lesson& lesson, const QString& folder,
                                        Progress& progress);

/// No cell of it can be taken for a formula.
QString csvOfGrades(const Lesson& lesson, const std::vector<Grades>& rows);

} // namespace lb
