#pragma once

#include "rendering/render_request.h"
#include "teaching/homework.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QProgressBar;

namespace lb {

class Document;
struct TaskScore;

/// The score of a task as the document answers it, what is wrong with the answer, and the switch that shows the
/// difference from its goal.
class ScoreBar : public QWidget {
    Q_OBJECT

public:
    ScoreBar(Document& document, LessonStep step);

Q_SIGNALS:
    void saveAsked();

private:
    struct SharedScorer;

    void score();
    void showScore(const Result<TaskScore>& score);
    void showDifference(bool shown);

    Document& m_document;
    LessonStep m_step;
    QLabel* m_label;
    QProgressBar* m_bar;
    QLabel* m_feedback;
    std::shared_ptr<SharedScorer> m_scorer;
    std::optional<TaskAnswer> m_scored;
    QTimer m_pause;
    RenderRequest m_job;
};

} // namespace lb
