#pragma once

#include "analysis/mark.h"
#include "base/progress.h"
#include "teaching/homework.h"

#include <QProcess>

#include <set>

namespace lb {

/// As the input of `grade`, it makes the program mark answers for its parent.
constexpr const char* markForParentInput = "--mark-for-parent";

struct Grader {
    QString program;  ///< Lightbench itself.
    int seconds = 30; ///< For each answer.
    bool drawsFigures = false;
};

/// A child process that marks one answer after another, since a shader can crash a driver or keep it busy for good.
/// After either, the next answer gets a new child. It belongs to the thread that makes it.
class MarkingProcess {
public:
    MarkingProcess(Grader grader, const Lesson& lesson, const Progress& progress);
    ~MarkingProcess() { stop(); }
    Q_DISABLE_COPY_MOVE(MarkingProcess)

    /// What the answer is to blame for is the mark's problem. It fails for all else, such as a lack of OpenGL.
    Result<Mark> mark(int step, const TaskAnswer& answer);

private:
    Result<> prepare(int step);
    /// If it fails, the child is gone.
    Result<Json> ask(const Json& request, int seconds);
    void stop();

    Grader m_grader;
    Json m_lesson; ///< The child is sent it, since it may be unsaved, or its file may change meanwhile.
    const Progress& m_progress;
    QProcess m_child;
    std::set<int> m_preparedSteps;
    int m_answered = 0;
    bool m_hasCrashed = false;
};

/// The child's side: one line of JSON from standard input for each line to standard output, until the input ends.
Result<> serveMarks(const QString& program);

} // namespace lb
