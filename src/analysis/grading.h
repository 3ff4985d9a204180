#pragma once

#include "analysis/marking_process.h"
#include "analysis/submissions.h"

namespace lb {

/// One row of the table.
struct Grades {
    QString file; ///< See Submission for these three.
    QString student;
    QString account;
    std::map<int, Mark> marks; ///< For every task, by its step from 1.
    std::map<int, TaskAnswer> answers;
    QStringList problems;  ///< Those of the marks too.
    QStringList identical; ///< Who has handed in the same.

    /// The mean by the tasks' weights.
    int total(const Lesson& lesson) const;
};

struct ClassGrades {
    std::vector<Grades> rows;
    std::vector<FileUse> files;
    QStringList inputs; ///< On the disk. No output may replace them.
};

/// Scores all answers. What cannot be scored gets 0, with its reason. `input` is for messages.
Result<ClassGrades> gradeClass(const Grader& grader, const Lesson& lesson, const HandedIn& handedIn,
                               const QString& input, Progress& progress);

} // namespace lb
