#pragma once

#include "render/renderer.h"
#include "stage/stage_loader.h"
#include "teaching/homework.h"

#include <QFloat16>

#include <span>

namespace lb {

/// What is drawn with, for the length of one call.
struct DrawingTools {
    Renderer& renderer;
    StageLoader& loader;
    Progress& progress;

    /// Fails with the stage's first error.
    Result<Stage> load(const Scene& scene) const;
};

/// What a goal, a start or an answer draws in the trials of a task.
///
/// A picture's task has one trial: that picture. Code is tried on the task's own material, then with one input changed
/// at a time, and then on other shapes and materials, under other lights and from other sides. A reflection model is
/// also asked for tables of its values, one of them for light from behind.
class TaskResults {
public:
    /// `drawn` is the step's scene, its goal, or its scene with an answer.
    static Result<TaskResults> of(const DrawingTools& tools, const LessonStep& step, const Scene& drawn);
    /// From the step's `goalResults`.
    static Result<TaskResults> recordedIn(const LessonStep& step);
    QByteArray record() const;
    /// The same trials with nothing drawn.
    TaskResults black() const;

    /// The root mean square of the difference, over all trials in which light falls on the front.
    double distanceTo(const TaskResults& goal) const;
    /// Whether each of those trials is within rounding of the goal's.
    bool matches(const TaskResults& goal) const;
    /// Closer still, so that what is said of one holds for the other.
    bool isSameAs(const TaskResults& other) const;
    /// Whether a model returns diffuse light for a light behind the surface, where the goal returns none.
    bool isLitFromBehindUnlike(const TaskResults& goal) const;
    /// The inputs, such as "the shininess", whose change alters the goal's picture but not this one.
    QStringList inputsIgnored(const TaskResults& goal) const { return inputsIgnored(goal, false); }
    /// Those of them that are nevertheless right for the task's own scene.
    QStringList inputsTypedIn(const TaskResults& goal) const { return inputsIgnored(goal, true); }

    /// The largest distance that still matches.
    static constexpr double tolerance = 0.002;

private:
    /// Halves are what a record holds, so a student's copy scores exactly as the teacher's does.
    using Trial = std::vector<qfloat16>;

    QStringList inputsIgnored(const TaskResults& goal, bool onlyIfRight) const;
    double distanceIn(size_t trial, const TaskResults& other) const;

    std::vector<Trial> m_trials;
    Trial m_behind;
    bool m_isOfCode = false;
};

} // namespace lb
