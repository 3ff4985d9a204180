#pragma once

#include "analysis/handed_in.h"
#include "teaching/homework.h"

namespace lb {

/// An answer, before it is known which task it counts for.
struct OfferedAnswer {
    TaskAnswer answer;
    std::vector<int> steps;    ///< Those that it may be meant for, counted from 1.
    std::vector<size_t> files; ///< Among the class's, with those that it includes.
};

/// What one student has handed in.
struct Submission {
    QString path;    ///< Of the file of answers, or else of the student's folder, zip or first file.
    QString student; ///< As the file of answers says, or else as the platform or the path does.
    QString account; ///< Who the course platform says handed it in, and whether that was late.
    std::vector<size_t> files;
    std::vector<OfferedAnswer> offered; ///< Those of a file of answers come first.
    std::optional<size_t> answersFile;
    QStringList problems;
};

struct FileUse {
    QString path;
    QString use;               ///< "step 2, step 4", or why it was not used.
    bool isOverlooked = false; ///< It is neither an answer nor known to be none, so the teacher should hear of it.
    std::optional<size_t> submission;
};

struct SortedClass {
    std::vector<Submission> submissions; ///< In the order of their paths.
    std::vector<FileUse> files;          ///< One for each that was handed in. That of an offered answer is still empty.
};

/// Tells the students apart by the names that Moodle, Canvas and Blackboard give, or else by folders and file names.
SortedClass sortIntoSubmissions(const HandedIn& handedIn, const Lesson& lesson);

} // namespace lb
