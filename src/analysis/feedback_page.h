#pragma once

#include "analysis/grading.h"
#include "base/file_writing.h"

namespace lb {

/// One student's marks, remarks, pictures and code as HTML that needs no other file. It names no other student.
QString feedbackPage(const Lesson& lesson, const Grades& grades);

/// Adds a page for each row, named after its student, to a folder that is made if need be.
Result<> addFeedbackPages(FileBatch& batch, const Lesson& lesson, const ClassGrades& grades, const QString& folder);

} // namespace lb
