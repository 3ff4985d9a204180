#pragma once

#include "base/json_text.h"
#include "teaching/lesson.h"

namespace lb {

// A step with a goal is a task. With the shader beside it, the student writes code that draws as the goal does: a whole
// program if the step starts with one, or else a reflection model. Otherwise the student matches the goal's picture
// with the step's controls.

bool asksForAShader(const LessonStep& step);
bool asksForAProgram(const LessonStep& step);
/// Either of the two.
bool asksForCode(const LessonStep& step);

/// The goal beside whatever the student makes of `shown`, with the same background.
Compare comparisonWithGoal(const LessonStep& step, const Scene& shown);

/// Makes the step a task. A picture's goal must be within a student's reach, so it takes only what controls can change,
/// and those controls are offered. A value of one material goes to all, as a control would give it.
void setGoal(LessonStep& step, const Scene& solved);

struct TaskAnswer {
    Json values = Json::object(); ///< By the keys of the controls.
    QString shader;
    std::optional<ProgramSettings> program; ///< It names no file. A stage without text stays the task's own.

    bool operator==(const TaskAnswer&) const = default;
};

/// As an item of a file of answers, without its step.
Json jsonFromAnswer(const TaskAnswer& answer);
Result<TaskAnswer> answerFromJson(const Json& json);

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
/// The same for a file's content. The error names no file.
Result<Answers> parseAnswers(const QByteArray& bytes, const Lesson& lesson);
QByteArray answersFileBytes(const Answers& answers);
Result<> saveAnswers(const Answers& answers, const QString& path);

/// The path of the shipped lesson that is made of tasks.
QString shippedHomework();

} // namespace lb
