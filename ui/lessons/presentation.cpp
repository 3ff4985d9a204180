#include "lessons/presentation.h"

#include "output/lesson_text.h"
#include "panels/inspect_panel.h"
#include "panels/plot_panel.h"
#include "panels/probe_panel.h"
#include "widgets/bake_bar.h"
#include "widgets/notice_bar.h"
#include "widgets/theme.h"

#include <QScreen>
#include <QShortcut>

namespace lb {

Presentation::Presentation(Lesson lesson, const QString& importer, QWidget* parent)
    : QWidget(parent, Qt::Window), m_lesson(std::move(lesson)), m_document(importer),
      m_viewport(new Viewport(m_document)), m_title(plainLabel({})), m_position(plainLabel({}, "quiet")),
      m_text(new QTextBrowser), m_side(new QVBoxLayout) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(QString(m_lesson.title).replace("[*]", "[*][*]"));
    const QSize room = screen()->size();
    resize(room);
    const int type = std::min(room.height() / 38, room.width() / 68);
    setStyleSheet(QString("* { font-size: %1px; } #stepTitle { font-size: %2px; font-weight: 600; } #stepText { "
                          "font-size: %3px; background: transparent; }")
                      .arg(type * 4 / 5)
                      .arg(type * 7 / 5)
                      .arg(type));
    m_title->setObjectName("stepTitle");
    m_title->setWordWrap(true);
    m_position->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_text->setObjectName("stepText");
    m_text->setAccessibleName("Lesson text");
    m_text->setOpenLinks(false);
    m_text->setFocusPolicy(Qt::NoFocus);
    m_text->document()->setDocumentMargin(0);

    auto* side = new QWidget;
    side->setFixedWidth(room.width() * 36 / 100);
    side->setLayout(m_side);
    m_side->setContentsMargins(type, type * 2 / 3, type, type / 2);
    m_side->addWidget(m_title);
    m_side->addWidget(m_text, 1);
    m_side->addLayout(makeNavigation());
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(0);
    auto* notices = new NoticeBar(m_document);
    grid->addWidget(notices, 0, 0);
    grid->addWidget(m_viewport, 1, 0);
    new BakeBar(m_document.live().bake(), *m_viewport);
    grid->addWidget(side, 0, 1, 2, 1);
    grid->setRowStretch(1, 1);
    connect(m_viewport, &Viewport::troubled, notices, &NoticeBar::report, Qt::QueuedConnection);
    connect(&m_viewport->feedback(), &RenderFeedback::shaderBroke, notices, &NoticeBar::report, Qt::QueuedConnection);
    connect(&m_viewport->feedback(), &RenderFeedback::changed, notices, [this, notices] {
        if (m_viewport->feedback().shaderError().isEmpty() && notices->text().startsWith("custom model"))
            notices->clearReport();
    });
    showStep(0);
}

Presentation::~Presentation() {
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly)); // They refer to the document.
}

QLayout* Presentation::makeNavigation() {
    auto* line = new QHBoxLayout;
    line->addWidget(m_position, 1);
    const auto add = [&](const QString& iconName, const QString& name, const QList<QKeySequence>& keys,
                         const std::function<void()>& run) {
        QToolButton* button = iconButton(iconName, name);
        button->setIconSize({26, 26});
        connect(button, &QToolButton::clicked, this, run);
        auto* shortcut = new QShortcut(this);
        shortcut->setKeys(keys);
        connect(shortcut, &QShortcut::activated, this, run);
        line->addWidget(button);
    };
    // Clickers send Page Up and Page Down, or the arrows.
    add("reset", "Start this step again (R)", {Qt::Key_R}, [this] { showStep(m_step); });
    add("previous", "Previous step", {Qt::Key_Left, Qt::Key_Up, Qt::Key_PageUp}, [this] { showStep(m_step - 1); });
    add("next", "Next step", {Qt::Key_Right, Qt::Key_Down, Qt::Key_PageDown, Qt::Key_Space},
        [this] { showStep(m_step + 1); });
    add("close", "End the lesson (Esc)", {Qt::Key_Escape}, [this] { close(); });
    return line;
}

QWidget* Presentation::makeControls(const LessonStep& step) {
    auto* controls = new QWidget(this);
    auto* column = new QVBoxLayout(controls);
    column->setContentsMargins({});
    if (step.panel == "plot")
        column->addWidget(new PlotView(m_document, m_viewport->feedback()), 1);
    if (step.panel == "probe")
        column->addWidget(new ProbeText(m_viewport->feedback()), 1);
    if (step.scene.shading.pipeline != Pipeline::Auto || step.scene.isTraced() ||
        step.controls.contains("shading.transport"))
        column->addWidget(makeFrameReadout(*m_viewport), 0, Qt::AlignRight);
    for (const QString& path : step.controls) {
        const Address address = addressOf(step.scene, path);
        if (path == "animation.time") {
            column->addWidget(makePlayBar(m_document));
            continue;
        }
        auto* row = new ParameterRow(m_document, address.scope, address.key);
        row->pinToLight(address.light);
        column->addWidget(row);
        if (const Light* light = step.scene.lights.find(address.light);
            light && address.scope == Scope::Light && address.key == "color")
            row->setLabel(displayName(*light, int(step.scene.lights.placeOf(address.light))));
    }
    return controls;
}

void Presentation::showStep(int index) {
    if (index < 0 || index >= int(m_lesson.steps.size()))
        return;
    m_step = index;
    const LessonStep& step = m_lesson.steps[size_t(index)];
    m_document.reset(step.scene);
    m_document.selectMaterial({});
    m_document.selectNothing(); // Or the model would be outlined among its props.
    m_title->setText(step.title);
    m_position->setText(QString("%1 / %2 · ").arg(index + 1).arg(m_lesson.steps.size()) + m_lesson.title);
    m_text->ensurePolished();
    setLessonText(*m_text->document(), step.text);
    delete std::exchange(m_controls, makeControls(step));
    m_side->insertWidget(2, m_controls, step.panel.isEmpty() ? 0 : 2);
    m_text->document()->setTextWidth(m_side->parentWidget()->width() - 2 * m_side->contentsMargins().left() - 4);
    m_text->setMinimumHeight(
        std::min(int(m_text->document()->size().height()) + 6, screen()->size().height() * 9 / 20));
    m_viewport->setFocus();
    m_document.setPlaying(step.scene.animation.target != Animated::Nothing);
}

} // namespace lb
