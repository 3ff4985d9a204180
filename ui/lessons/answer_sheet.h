#pragma once

#include "teaching/homework.h"

#include <QWidget>

namespace lb {

/// A student's answers to the lesson that is presented, and their file.
class AnswerSheet {
public:
    AnswerSheet(QWidget& window, const Lesson& lesson) : m_window(window), m_lesson(lesson) {}

    /// For a step counted from 0.
    std::optional<TaskAnswer> at(int step) const;
    void set(int step, const std::optional<TaskAnswer>& answer);

    // These ask what they must, and show their errors. They return false if nothing was done.
    bool save();
    bool open(const QString& path);
    /// Starts an empty sheet.
    bool discard();

private:
    QWidget& m_window;
    const Lesson& m_lesson;
    Answers m_answers, m_saved;
    QString m_path;
};

} // namespace lb
