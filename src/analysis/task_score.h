#pragma once

#include "analysis/diagnosis/diagnosis.h"
#include "analysis/task_trials.h"

namespace lb {

struct TaskScore {
    int percent = 0;
    QStringList remarks;           ///< Sentences for the student, the most useful first.
    std::vector<Finding> mistakes; ///< Those that the remarks name.
    /// Answers that one scorer gives the same number draw alike, and get the same remarks.
    std::optional<size_t> behaviour;
};

/// Scores the answers to one task: see "How a task is scored" in docs/homework.md. It keeps what the goal draws, and
/// what it has found out about earlier answers. One thread may use it at a time, with any renderer.
class TaskScorer {
public:
    explicit TaskScorer(LessonStep step) : m_step(std::move(step)) {}

    /// Draws the goal and the start, unless that is done.
    Result<> prepare(const DrawingTools& tools);
    /// Fails for an answer that cannot be drawn.
    Result<TaskScore> score(const DrawingTools& tools, const TaskAnswer& answer);

private:
    struct BuiltInModel {
        QString key; ///< Empty if the goal draws like none of them.
        Interpolation interpolation = Interpolation::Phong;
    };

    Result<TaskScore> scoreOfCode(const DrawingTools& tools, const Scene& answered, const TaskResults& results);
    Result<TaskScore> scoreByDiagnosis(const DrawingTools& tools, const Scene& answered, const TaskResults& results);
    Result<TaskScore> scoreOfRightModel(const DrawingTools& tools, const Diagnosis& diagnosis,
                                        const TaskResults& results);
    Result<> findGoalsModel(const DrawingTools& tools);
    Result<> countStartsFaults(const DrawingTools& tools);
    /// What keeps the right model from being right, apart from the named mistakes.
    QStringList otherFaultsIn(const Diagnosis& diagnosis) const;
    /// From 0 at the start to 1 at the goal. Each halving of the distance counts the same.
    double nearness(const TaskResults& results) const;

    LessonStep m_step;
    std::optional<TaskResults> m_goal, m_start;
    std::optional<BuiltInModel> m_goalsModel;
    std::optional<int> m_startsFaults; ///< 0 unless the task is to mend the right model.
    std::vector<std::pair<TaskResults, TaskScore>> m_known;
};

} // namespace lb
