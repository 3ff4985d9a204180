#pragma once

#include "base/json_text.h"
#include "teaching/lesson.h"

namespace lb {

// A step with a goal is a task. With the shader beside it, the student writes the goal's model. Otherwise the student
// matches the goal's picture with the step's controls.

bool asksForAShader(const LessonStep& step);

/// The goal beside whatever the student makes of `shown`, with the same background.
Compare comparisonWithGoal(const LessonStep& step, const Scene& shown);

/// Makes the step a task. A picture's goal must be within a student's reach, so it takes only what controls can change,
/// and those controls are offered. A value of one material goes to all, as a control would give it.
void setGoal(LessonStep& step, const Scene& solved);

struct TaskAnswer {
    Json values = Json::object(); ///< By the keys of the controls.
    QString shader;

    bool operator==(const TaskAnswer&) const = default;
};

/// One student's.
struct Answers {
    QString lesson; ///< Its title.
    QString student;
    std::map<int, TaskAnswer> bySteps; ///< Counted from 1.

    bool operator==(const Answers&) const = default;
};

/// What the student has changed, of all that the task leaves to the student. Nothing if that is nothing.
std::optional<TaskAnswer> answerIn(const LessonStep& step, const Scene& scene);
/// The step's scene with the answer. That may set only the step's controls, and name no file.
Result<Scene> withAnswer(const LessonStep& step, const TaskAnswer& answer);

bool isAnswersFile(const QString& path);
/// Refuses those to another lesson.
Result<Answers> readAnswers(const QString& path, const Lesson& lesson);
QByteArray answersFileBytes(const Answers& answers);
Result<> saveAnswers(const Answers& answers, const QString& path);

/// The path of the shipped lesson that is made of tasks.
QString shippedHomework();

} // namespace lb
