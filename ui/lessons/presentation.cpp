#include "lessons/presentation.h"

#include "lessons/score_bar.h"
#include "lessons/step_controls.h"
#include "output/lesson_text.h"
#include "output/step_figures.h"
#include "panels/plot_panel.h"
#include "panels/probe_panel.h"
#include "panels/shader_panel.h"
#include "stage/classroom.h"
#include "viewport/viewport.h"
#include "widgets/bake_bar.h"
#include "widgets/notice_bar.h"
#include "widgets/settings.h"
#include "widgets/theme.h"

#include <QtWidgets>

namespace lb {
namespace {

/// A title cannot scroll, so a longer one would push all else off the screen.
QString shortened(const QString& title) {
    constexpr qsizetype longest = 200;
    return title.size() > longest ? title.left(longest) + "…" : title;
}

} // namespace

Presentation::Presentation(Lesson lesson, QString path, const QString& importer, std::shared_ptr<RenderQueue> queue,
                           QWidget* parent)
    : QWidget(parent, Qt::Window), m_lesson(std::move(lesson)), m_path(std::move(path)),
      m_enlargement(setting("presenting/enlargement").toInt()), m_document(importer, std::move(queue)),
      m_viewport(new Viewport(m_document)), m_notices(new NoticeBar(m_document)),
      m_lessonTitle(plainLabel({}, "quiet")), m_title(plainLabel({})), m_position(plainLabel({}, "quiet")),
      m_text(new FittedText), m_reveal(new QPushButton("Show the answer")), m_hint(new QPushButton),
      m_nextLesson(new QPushButton), m_useOwnMesh(new QPushButton("Use my mesh")), m_stage(new QVBoxLayout),
      m_side(new QVBoxLayout) {
    setAttribute(Qt::WA_DeleteOnClose);
    setAttribute(Qt::WA_StyledBackground);
    setObjectName("presentation");
    setProperty("isLight", setting("presenting/light").toBool());
    resize(screen()->size());
    layOut();
    applyLook();

    connect(m_reveal, &QPushButton::toggled, this, &Presentation::showTexts);
    connect(m_hint, &QPushButton::clicked, this, &Presentation::openNextHint);
    connect(m_useOwnMesh, &QPushButton::clicked, this, &Presentation::useOwnMesh);
    connect(m_nextLesson, &QPushButton::clicked, this, &Presentation::goToNextLesson);
    connect(&m_document, &Document::changed, this, [this] {
        if (current().isTask() && m_controls)
            m_answers.set(m_step, answerIn(current(), m_document.scene()));
        refreshTaskParts();
    });
    connect(&m_answers.recoveryFolder(), &RecoveryFolder::failed, m_notices,
            [this](const QString& message) { m_notices->warn("autosave", message); });
    connect(m_viewport, &Viewport::troubled, m_notices, &NoticeBar::report, Qt::QueuedConnection);
    connect(&m_viewport->feedback(), &RenderFeedback::changed, m_notices, [this] { // The editor says it by itself.
        const QString error = qobject_cast<ShaderPanel*>(m_panel) ? QString() : m_viewport->feedback().shaderError();
        if (std::exchange(m_reportedShaderError, error) != error || !error.isEmpty())
            m_notices->report(error);
    });
    connect(&m_viewport->feedback(), &RenderFeedback::invalidPixelsChanged, m_notices, &NoticeBar::tellOfInvalidPixels,
            Qt::QueuedConnection);
    showStep(0);
}

Presentation::~Presentation() {
    m_document.disconnect(this);
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly)); // They refer to the document.
}

void Presentation::layOut() {
    m_lessonTitle->setObjectName("lessonTitle");
    m_lessonTitle->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    m_title->setObjectName("stepTitle");
    m_title->setWordWrap(true);
    m_position->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_text->setObjectName("stepText");
    m_text->setAccessibleName("Lesson text");
    m_text->setFocusPolicy(Qt::NoFocus);
    m_text->document()->setDocumentMargin(0);
    m_nextLesson->setAccessibleName("Next lesson");
    m_nextLesson->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    m_nextLesson->setFocusPolicy(Qt::TabFocus);

    auto* side = new QWidget;
    side->setObjectName("stepSide");
    side->setLayout(m_side);
    m_side->addWidget(m_lessonTitle);
    m_side->addWidget(m_title);
    m_side->addWidget(m_text, 1);
    makeStepButtons();
    m_side->addWidget(m_nextLesson);
    m_side->addLayout(makeNavigation());
    m_stage->setSpacing(0);
    m_stage->addWidget(m_notices);
    m_stage->addWidget(m_viewport, 1);
    new BakeBar(m_document.live().bake(), *m_viewport);
    auto* line = new QHBoxLayout(this);
    line->setContentsMargins({});
    line->setSpacing(0);
    line->addLayout(m_stage, 1);
    line->addWidget(side);
}

void Presentation::makeStepButtons() {
    m_hint->setAccessibleName("Next hint");
    m_hint->setToolTip(plainTip("Adds the next hint to the text (H)."));
    m_reveal->setCheckable(true);
    m_reveal->setShortcut(Qt::Key_A);
    m_reveal->setToolTip(plainTip("Shows or hides the answer to the question (A)."));
    m_useOwnMesh->setCheckable(true);
    m_useOwnMesh->setShortcut(Qt::Key_M);
    m_useOwnMesh->setToolTip(
        plainTip("Shows the steps on the mesh that is open in the main window, or on one that you choose (M)."));
    auto* line = new QHBoxLayout;
    for (QPushButton* button : {m_hint, m_reveal, m_useOwnMesh}) {
        button->setFocusPolicy(Qt::TabFocus);
        button->setObjectName("stepButton");
        if (button == m_useOwnMesh)
            line->addStretch();
        line->addWidget(button);
    }
    m_side->addLayout(line);
}

int Presentation::letterSize(double share) const {
    const QSize room = screen()->size();
    return qRound(share * std::pow(1.12, m_enlargement) * std::min(room.height() / 38.0, room.width() / 51.0));
}

/// With larger ones, the three fields of a vector would not fit beside their label.
int Presentation::controlLetterSize() const {
    return std::min(letterSize(1.2), screen()->size().width() * (42 + 4 * m_enlargement) / 1950);
}

void Presentation::applyLook() {
    const int controls = controlLetterSize();
    const auto withSize = [](const QString& selector, int pixels) {
        return selector + QString(" { font-size: %1px; }\n").arg(pixels);
    };
    setStyleSheet(
        (isOnLight(*this) ? lightStyleSheet() : QString()) + withSize("*", controls) +
        withSize(
            "*[isCrowded=\"true\"] *, #stepButton, lb--ShaderPanel *, #scoreFeedback, #noticeBar *, QMenu, QToolTip",
            std::min(letterSize(0.9), controls)) +
        withSize("lb--PlotView, #lessonTitle", letterSize(1)) + withSize("#stepTitle", letterSize(1.45)) +
        withSize("#frameReadout", screen()->size().height() / 44) +
        QString("#stepTitle, #score { font-weight: 600; } #stepText { background: transparent; } "
                "QScrollBar:vertical { width: %1px; } QScrollBar::handle { background: #858a95; } "
                "QSlider { min-height: %2px; } QSlider::groove:horizontal { height: %3px; } "
                "QSlider::handle:horizontal { width: %1px; margin: -%3px 0; } "
                "QComboBox::drop-down { width: %2px; } QComboBox::down-arrow { width: %2px; height: %2px; } "
                "QCheckBox::indicator { width: %2px; height: %2px; }")
            .arg(controls / 2)
            .arg(controls)
            .arg(controls / 3));
    for (QToolButton* button : m_side->parentWidget()->findChildren<QToolButton*>(Qt::FindDirectChildrenOnly))
        button->setIconSize(QSize(controls, controls) * 1.25);
    const int margin = screen()->size().height() / 48;
    m_side->setContentsMargins(margin, margin * 2 / 3, margin, margin / 2);
    placeSide();
    showTitles();
    m_text->setLetterSizes(letterSize(0.9), letterSize(1.5));
    m_viewport->feedback().annotationScale = 1.5 * std::pow(1.12, m_enlargement);
}

int Presentation::sidePercent() const {
    const bool needsRoomForCode = current().panel == "shader" && current().controls.isEmpty();
    const int plain = hasText() ? (needsRoomForCode ? 36 : 42) : current().controls.isEmpty() ? 28 : 42;
    return plain + 4 * m_enlargement;
}

void Presentation::placeSide() {
    constexpr int margin = 8;
    QWidget* side = m_side->parentWidget();
    m_text->setVisible(hasText());
    side->setFixedWidth(screen()->size().width() * sidePercent() / 100);
    side->setAutoFillBackground(!hasText());
    if (hasText())
        return layout()->indexOf(side) < 0 ? layout()->addWidget(side) : void();
    layout()->removeWidget(side);
    m_side->activate();
    const int tall =
        std::min(side->hasHeightForWidth() ? side->heightForWidth(side->width()) : side->sizeHint().height(),
                 height() - 2 * margin);
    side->setGeometry(width() - side->width() - margin, margin, side->width(), tall); // Labels are at the bottom.
    side->raise();
}

void Presentation::resizeEvent(QResizeEvent* /*event*/) {
    placeSide();
}

Scene Presentation::presented(Scene scene) const {
    if (isOnLight(*this))
        scene = onPaper(std::move(scene), 0.8);
    if (current().isTask())
        scene.compare = besideGoal(scene);
    // The field of view is vertical, so a tall viewport would cut the model off. A grid sees to that itself.
    const double tallness = screen()->size().height() * (100 - panelPercent()) / 100.0 /
                            (screen()->size().width() - (hasText() ? m_side->parentWidget()->width() : 0));
    if (tallness > 1 && scene.camera == current().scene.camera &&
        (!scene.compare.isOn() || scene.compare.layout == CompareLayout::Wipe))
        scene.camera.fov = std::min(2 * glm::degrees(std::atan(scene.camera.tanHalfFov() * tallness)), 170.0);
    return scene;
}

void Presentation::showStep(int index) {
    if (index < 0 || index >= int(m_lesson.steps.size()))
        return;
    finishTyping();
    m_step = index;
    m_onOwnMesh.reset();
    showCurrent();
    if (!m_useOwnMesh->isChecked() || !current().offersOwnMesh())
        return;
    m_document.live().preload(sceneBesideOwnMesh(current(), m_ownMesh), [this](const Stage& loaded) {
        if (loaded.objects.back().asset->files.isEmpty() || loaded.materials.empty()) {
            m_useOwnMesh->setChecked(false);
            m_ownMesh = {};
            return m_notices->report(loaded.errors.empty() ? QString() : loaded.errors.front().message);
        }
        m_onOwnMesh = withOwnMesh(current(), loaded);
        showCurrent();
    });
}

void Presentation::showCurrent() {
    const int index = m_step;
    delete std::exchange(m_controls, nullptr);
    delete std::exchange(m_panel, nullptr);
    delete std::exchange(m_taskProbe, nullptr);
    placeSide();
    m_showsShader = current().panel == "shader";
    const LessonStep& step = current();
    const auto answered = withAnswer(step, m_answers.at(index).value_or(TaskAnswer()));
    m_document.reset(presented(answered.value_or(step.scene)));
    m_document.selection().selectMaterial({});
    m_document.selection().selectNothing(); // Or the model would be outlined among its props.
    m_notices->report(answered ? QString() : answered.error().message);

    showTitles();
    m_useOwnMesh->setVisible(step.offersOwnMesh());
    m_reveal->setChecked(false);
    m_reveal->setVisible(!step.answer.isEmpty());
    QStringList warnings;
    const auto next = size_t(index) + 1 == m_lesson.steps.size() ? readLesson(lessonAfter(m_path), warnings) : fail({});
    m_nextLesson->setVisible(next.has_value());
    m_nextLesson->setText(plainMenuText(m_nextLesson->fontMetrics().elidedText(
        next ? "Next: " + next->title : QString(), Qt::ElideRight, m_side->parentWidget()->width() * 4 / 5)));

    m_controls = makeStepControls(m_document, *m_viewport, step);
    if (step.isTask()) {
        auto* score = new ScoreBar(m_document, step);
        connect(score, &ScoreBar::saveAsked, this, &Presentation::saveAnswers);
        m_controls->layout()->addWidget(score);
    }
    m_controls->setProperty("isCrowded", step.controls.size() > 5);
    m_side->insertWidget(m_side->indexOf(m_nextLesson), m_controls);

    showPanel();
    showTexts();
    m_controls->show();
    placeSide();
    m_viewport->setFocus();
    m_document.playback().setPlaying(step.scene.hasSimpleOrbit() ||
                                     (step.scene.hasTimeline() && step.controls.contains("timeline.time")));
}

void Presentation::showTitles() {
    const QString lesson = shortened(m_lesson.title);
    const QMargins margins = m_side->contentsMargins();
    setWindowTitle(QString(lesson).replace("[*]", "[*][*]"));
    m_lessonTitle->ensurePolished();
    m_lessonTitle->setText(m_lessonTitle->fontMetrics().elidedText(
        lesson.simplified(), Qt::ElideRight, m_side->parentWidget()->width() - margins.left() - margins.right()));
    m_lessonTitle->setToolTip(plainTip(lesson));
    m_lessonTitle->setVisible(!lesson.isEmpty());
    m_title->setText(shortened(current().title));
    m_position->setText(QString("%1 / %2").arg(m_step + 1).arg(m_lesson.steps.size()));
}

void Presentation::showIn(FittedText& text, const QString& markdown) const {
    text.showText([this, &text, markdown](QTextDocument& into) {
        setPresentedText(into, markdown,
                         {m_lesson.pictures, text.width() - 16.0, text.devicePixelRatioF(),
                          isOnLight(text) ? QColor(Qt::black) : theme::text});
    });
}

void Presentation::showTexts() {
    const LessonStep& step = current();
    // The answer takes the place of the text, so that the letters can stay large.
    const QString question = step.question.isEmpty() ? QString() : "**Question:** " + step.question;
    showIn(*m_text, m_reveal->isChecked() ? question + "\n\n**Answer:** " + step.answer
                                          : step.text + "\n\n" + question + textOfOpenHints());
    offerNextHint();
    const bool sharesItsLine = !hints().isEmpty();
    m_reveal->setText(sharesItsLine ? "Answer" : m_reveal->isChecked() ? "Hide the answer" : "Show the answer");
    m_reveal->setShortcut(Qt::Key_A); // A new text clears it.
    if (!m_notes)
        return;
    const bool isLast = size_t(m_step) + 1 == m_lesson.steps.size();
    showIn(*m_notes, (step.notes.isEmpty() ? "This step has no notes." : step.notes) +
                         (step.answer.isEmpty() ? "" : "\n\n**Answer:** " + step.answer) +
                         (isLast ? "" : "\n\n**Next:** " + m_lesson.steps[size_t(m_step) + 1].title));
}

int Presentation::panelPercent() const {
    const QString& kind = current().panel;
    const int plain = m_showsShader ? 54 : kind == "plot" ? 44 : kind == "probe" ? 34 : kind == "vertex" ? 36 : 0;
    return plain == 0 ? 0 : plain + 3 * m_enlargement;
}

QWidget* Presentation::makePanel() {
    const QString& kind = current().panel;
    if (m_showsShader)
        return new ShaderPanel(m_document, m_viewport->feedback(), ShaderPanel::Parts::CodeAlone);
    if (kind == "plot")
        return new PlotView(m_document, m_viewport->feedback());
    if (kind == "vertex") {
        GlslEditor* code = makeVertexCode(m_document);
        code->setLineWrapMode(QPlainTextEdit::WidgetWidth);
        return code;
    }
    return kind == "probe" ? makeProbeText() : nullptr;
}

void Presentation::showPanel() {
    finishTyping();
    delete std::exchange(m_panel, nullptr);
    m_panel = makePanel();
    if (m_panel) {
        // A student who writes a whole program sits at the screen, and needs its lines more than large letters.
        const int code = asksForAProgram(current()) ? letterSize(0.9) : controlLetterSize();
        m_panel->setStyleSheet(QString("lb--GlslEditor { font-size: %1px; }").arg(code));
        m_panel->setFixedHeight(screen()->size().height() * panelPercent() / 100);
        m_stage->addWidget(m_panel);
    }
    makeTaskProbe();
    refreshTaskParts();
}

void Presentation::closeEvent(QCloseEvent* event) {
    finishTyping();
    event->setAccepted(m_answers.discard());
}

/// A field passes Enter on once it has taken its value.
void Presentation::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        m_viewport->setFocus();
}

} // namespace lb
