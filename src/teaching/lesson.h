#pragma once

#include "scene/parameters.h"

namespace lb {

struct LessonStep {
    QString title;
    QString text; ///< Markdown.
    Scene scene;
    QStringList controls; ///< Keys as `--set` writes them.
    QString panel;        ///< Shown beside the controls: "probe", "plot" or nothing.

    /// The controls stay with their lights, or go with them.
    void setScene(const Scene& changed);

    bool operator==(const LessonStep&) const = default;
};

struct Lesson {
    QString title;
    std::vector<LessonStep> steps;

    bool operator==(const Lesson&) const = default;
};

bool isLessonFile(const QString& path);
Result<Lesson> readLesson(const QString& path, QStringList& warnings);
Result<> saveLesson(const Lesson& lesson, const QString& path);
/// The paths of the shipped lessons, in the order of the course.
QStringList builtinLessons();

/// Whether a key names a value that has a control.
bool isControl(const QString& path);

} // namespace lb
