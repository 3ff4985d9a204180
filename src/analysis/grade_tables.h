#pragma once

#include "analysis/grading.h"

#include <variant>

namespace lb {

struct GradeTable {
    QStringList headings;
    std::vector<std::vector<std::variant<int, QString>>> rows;

    /// No cell of it can be taken for a formula.
    QString csv() const;
    /// With the mark without which Excel reads names in the local code page.
    QByteArray csvFile() const { return "\xef\xbb\xbf" + csv().toUtf8() + '\n'; }
};

/// A row for each submission.
GradeTable tableOfMarks(const Lesson& lesson, const ClassGrades& grades);
/// A row for each file that was handed in, with what became of it.
GradeTable tableOfFiles(const ClassGrades& grades);
/// "12 submissions in 40 files. 3 files were not used."
QString summaryOfClass(const ClassGrades& grades);

} // namespace lb
