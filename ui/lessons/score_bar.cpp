#include "lessons/score_bar.h"

#include "analysis/task_score.h"
#include "document/document.h"
#include "widgets/theme.h"

#include <QtWidgets>

namespace lb {

ScoreBar::ScoreBar(Document& document, LessonStep step)
    : m_document(document), m_step(std::move(step)), m_label(plainLabel("Score: 0%")), m_bar(new QProgressBar),
      m_job(*document.renderQueue()) {
    m_label->setObjectName("score");
    m_label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* difference = new QPushButton("Difference");
    difference->setToolTip(plainTip("Shows where your picture differs from the goal: black is right (D)."));
    difference->setCheckable(true);
    difference->setShortcut(Qt::Key_D);
    auto* save = new QPushButton("Save");
    save->setToolTip(plainTip("Saves your answers to all tasks as one file, to hand in (Ctrl+S)."));
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->addWidget(m_label, 0, 0);
    grid->addWidget(difference, 0, 1);
    grid->addWidget(save, 0, 2);
    grid->addWidget(m_bar, 1, 0, 1, 3);
    grid->setColumnStretch(0, 1);
    for (QPushButton* button : {difference, save})
        button->setFocusPolicy(Qt::TabFocus);

    connect(save, &QPushButton::clicked, this, &ScoreBar::saveAsked);
    connect(difference, &QPushButton::clicked, this, [&document](bool shown) {
        document.setValue({Scope::Scene, "compare.layout"}, QString(shown ? "difference" : "grid"));
    });
    m_pause.setSingleShot(true);
    connect(&m_pause, &QTimer::timeout, this, &ScoreBar::score);
    connect(&document, &Document::changed, this, [this, difference] {
        difference->setChecked(m_document.scene().compare.layout == CompareLayout::Difference);
        if (!m_pause.isActive())
            m_pause.start(200);
    });
    m_pause.start(0);
}

void ScoreBar::score() {
    if (m_job.isRunning()) // Cancelled at each step of a drag, it would never finish.
        return m_pause.start(100);
    const TaskAnswer answer = answerIn(m_step, m_document.scene()).value_or(TaskAnswer());
    if (std::exchange(m_scored, answer) == answer)
        return;
    m_job.start(
        [&loader = m_document.live().loader(), step = m_step, answer](Renderer& renderer, Progress& progress) {
            return answer == TaskAnswer() ? Result<int>(0) : scoreOfAnswer(renderer, loader, step, answer, progress);
        },
        [this](const Result<int>& score) {
            m_label->setText(!score ? "No score" : *score == 100 ? "Solved: 100%" : QString("Score: %1%").arg(*score));
            m_label->setToolTip(
                plainTip(score ? "0% is where the task started, and 100% is the goal." : score.error().message));
            m_bar->setValue(score.value_or(0));
        });
}

} // namespace lb
