#include "lessons/score_bar.h"

#include "analysis/task_score.h"
#include "document/document.h"
#include "widgets/theme.h"

#include <QtWidgets>

#include <mutex>

namespace lb {

/// Work that was cancelled may still be using it when the next begins.
struct ScoreBar::SharedScorer {
    explicit SharedScorer(const LessonStep& step) : scorer(step) {}

    TaskScorer scorer;
    std::mutex mutex;
};

ScoreBar::ScoreBar(Document& document, LessonStep step)
    : m_document(document), m_step(std::move(step)), m_label(plainLabel("Score: 0%")), m_bar(new QProgressBar),
      m_feedback(plainLabel({})), m_scorer(std::make_shared<SharedScorer>(m_step)), m_job(*document.renderQueue()) {
    m_label->setObjectName("score");
    m_label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_feedback->setObjectName("scoreFeedback");
    m_feedback->setWordWrap(true);
    m_feedback->hide();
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
    grid->addWidget(m_feedback, 2, 0, 1, 3);
    grid->setColumnStretch(0, 1);
    for (QPushButton* button : {difference, save})
        button->setFocusPolicy(Qt::TabFocus);

    connect(save, &QPushButton::clicked, this, &ScoreBar::saveAsked);
    connect(difference, &QPushButton::clicked, this, &ScoreBar::showDifference);
    m_pause.setSingleShot(true);
    connect(&m_pause, &QTimer::timeout, this, &ScoreBar::score);
    connect(&document, &Document::changed, this, [this, difference] {
        difference->setChecked(m_document.scene().compare.layout == CompareLayout::Difference);
        if (!m_pause.isActive())
            m_pause.start(200);
    });
    m_pause.start(0);
}

void ScoreBar::showDifference(bool shown) {
    // A student's copy has the goal only as the step's camera sees it.
    if (const Camera& own = m_step.scene.camera; shown && m_step.hidesItsSolution() && m_document.scene().camera != own)
        m_document.edit("Camera", [&](Scene& scene) {
            const double fov = scene.camera.fov; // It is widened where the viewport is tall.
            scene.camera = own;
            scene.camera.fov = fov;
        });
    m_document.setValue({Scope::Scene, "compare.layout"}, QString(shown ? "difference" : "grid"));
}

void ScoreBar::score() {
    if (m_job.isRunning() && !asksForCode(m_step)) // Cancelled at each step of a drag, it would never finish.
        return m_pause.start(100);
    const TaskAnswer answer = answerIn(m_step, m_document.scene()).value_or(TaskAnswer());
    if (std::exchange(m_scored, answer) == answer)
        return;
    if (answer == TaskAnswer()) {
        m_job.cancel();
        return showScore(TaskScore());
    }
    if (asksForCode(m_step)) { // A diagnosis takes a moment, and what was said of the last answer may no longer hold.
        m_label->setText("Checking…");
        m_feedback->setEnabled(false);
    }
    m_job.start(
        [&loader = m_document.live().loader(), shared = m_scorer, answer](Renderer& renderer, Progress& progress) {
            const std::scoped_lock lock(shared->mutex);
            return shared->scorer.score({renderer, loader, progress}, answer);
        },
        [this](const Result<TaskScore>& score) { showScore(score); });
}

void ScoreBar::showScore(const Result<TaskScore>& score) {
    const int percent = score ? score->percent : 0;
    m_label->setText(!score ? "No score" : percent == 100 ? "Solved: 100%" : QString("Score: %1%").arg(percent));
    m_label->setToolTip(
        plainTip(score ? "0% is where the task started, and 100% is the goal." : score.error().message));
    m_bar->setValue(percent);
    // The editor shows what is wrong with code that cannot be drawn.
    const QStringList remarks = score ? score->remarks : QStringList();
    const qsizetype more = remarks.size() - 1;
    m_feedback->setText(remarks.value(0) +
                        (more > 0 ? QString(" Once that is mended, %1 more will show.").arg(more) : QString()));
    m_feedback->setToolTip(plainTip(remarks.join("\n\n")));
    m_feedback->setEnabled(true);
    m_feedback->setVisible(!remarks.isEmpty());
}

} // namespace lb
