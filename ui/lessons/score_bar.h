#pragma once

#include "rendering/render_request.h"
#include "teaching/homework.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QProgressBar;

namespace lb {

class Document;

/// The score of a task as the document answers it, and the switch that shows the difference from its goal.
class ScoreBar : public QWidget {
    Q_OBJECT

public:
    ScoreBar(Document& document, LessonStep step);

Q_SIGNALS:
    void saveAsked();

private:
    void score();

    Document& m_document;
    LessonStep m_step;
    QLabel* m_label;
    QProgressBar* m_bar;
    std::optional<TaskAnswer> m_scored;
    QTimer m_pause;
    RenderRequest m_job;
};

} // namespace lb
