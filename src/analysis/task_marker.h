#pragma once

#include "analysis/diagnosis/report.h"
#include "analysis/mark.h"
#include "analysis/task_score.h"

namespace lb {

/// Scores the answers to one task, and draws the pictures that explain each score.
class TaskMarker {
public:
    explicit TaskMarker(const LessonStep& step) : m_step(step), m_scorer(step) {}

    Result<> prepare(const DrawingTools& tools) { return m_scorer.prepare(tools); }
    Result<Mark> mark(const DrawingTools& tools, const TaskAnswer& answer, bool withFigures);

private:
    Result<std::vector<MarkFigure>> figuresOf(const DrawingTools& tools, const TaskAnswer& answer,
                                              const TaskScore& score);
    Result<MarkFigure> figureOfMistake(const DrawingTools& tools, const Finding& mistake);
    Result<QImage> pictureOf(const DrawingTools& tools, Scene scene) const;

    LessonStep m_step;
    TaskScorer m_scorer;
    QImage m_goal;
    std::map<size_t, std::vector<MarkFigure>> m_figures; ///< By TaskScore::behaviour.
    std::optional<std::map<QString, TeachingStep>> m_teachingSteps;
};

} // namespace lb
