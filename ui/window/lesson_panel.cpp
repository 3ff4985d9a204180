#include "window/lesson_panel.h"

#include "output/collect.h"
#include "output/handout.h"
#include "panels/choice_editors.h"
#include "panels/file_dialogs.h"
#include "panels/inspect_panel.h"
#include "panels/theme.h"
#include "render/headless_context.h"
#include "scene/files.h"
#include "window/export_actions.h"
#include "window/long_task.h"
#include "window/presentation.h"

#include <QMenu>
#include <QPushButton>

namespace lb {

LessonPanel::LessonPanel(Document& document, QString importer)
    : Panel(document), m_importer(std::move(importer)), m_lessonTitle(new QLineEdit), m_steps(new QListWidget),
      m_text(new QPlainTextEdit), m_panel(narrowComboBox("Beside the controls")), m_controls(new QListWidget) {
    addFileButtons();
    m_lessonTitle->setAccessibleName("Lesson title");
    m_lessonTitle->setPlaceholderText("Lesson title");
    addLine({m_lessonTitle});
    connect(m_lessonTitle, &QLineEdit::textEdited, this, [this](const QString& title) {
        m_lesson.title = title;
        Q_EMIT edited();
    });
    addStepButtons();
    addStepEditor();
    showLesson(0);
}

void LessonPanel::addFileButtons() {
    QToolButton* files = iconButton("open", "Lesson file");
    files->setText("File");
    files->setPopupMode(QToolButton::InstantPopup);
    auto* menu = new QMenu(files);
    files->setMenu(menu);
    const auto edit = [this](const QString& path) {
        if (const auto loaded = path.isEmpty() || !mayDiscard() ? Result<>() : load(path); !loaded)
            Q_EMIT troubled(loaded.error().message);
    };
    menu->addAction("&New Lesson", this, [this] {
        if (!mayDiscard())
            return;
        m_lesson = m_saved = {};
        m_path.clear();
        showLesson(0);
    });
    menu->addAction("&Open…", this,
                    [=, this] { edit(askOpenPath(this, "Open Lesson", {fileFilter("Lessons", {"lblesson"})})); });
    QMenu* shipped = menu->addMenu("Start from a &Shipped One");
    connect(shipped, &QMenu::aboutToShow, this, [=] { fillLessonMenu(*shipped, edit); });
    const QList<QAction*> needSteps{menu->addAction("Save &As…", this, [this] { save(); }),
                                    menu->addAction("Export PDF &Handout…", this, [this] { exportHandout(); }),
                                    menu->addAction("&Collect Files…", this, [this] { collect(); })};
    connect(menu, &QMenu::aboutToShow, this, [=, this] {
        for (QAction* action : needSteps)
            action->setEnabled(!m_lesson.steps.empty());
    });
    QToolButton* start = iconButton("play", "Present from the selected step");
    start->setText("Present");
    connect(start, &QToolButton::clicked, this, [this] { present(m_lesson, m_steps->currentRow()); });
    for (QToolButton* button : {files, start})
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_needStep << start;
    addLine({files, nullptr, start});
}

void LessonPanel::addStepButtons() {
    const auto button = [this](const QString& iconName, const QString& name, const std::function<void(size_t)>& run) {
        QToolButton* made = iconButton(iconName, name);
        connect(made, &QToolButton::clicked, this, [this, run] { run(size_t(m_steps->currentRow())); });
        m_needStep << made;
        return made;
    };
    const auto move = [this](size_t from, size_t to) {
        if (to >= m_lesson.steps.size())
            return;
        std::swap(m_lesson.steps[from], m_lesson.steps[to]);
        showLesson(int(to));
    };
    QToolButton* add = iconButton("add", "Capture the scene as a new step");
    add->setText("Capture");
    add->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    connect(add, &QToolButton::clicked, this, &LessonPanel::capture);
    addLine({add, nullptr,
             button("export", "Load the step's scene into the window",
                    [this](size_t step) {
                        document().edit("Load Step", [&](Scene& scene) { scene = m_lesson.steps[step].scene; });
                        showStep();
                    }),
             button("import", "Replace the step's scene with the window's",
                    [this](size_t step) {
                        m_lesson.steps[step].scene = document().scene();
                        Q_EMIT edited();
                    }),
             button("previous", "Move the step earlier", [move](size_t step) { move(step, step - 1); }),
             button("next", "Move the step later", [move](size_t step) { move(step, step + 1); }),
             button("remove", "Remove the step", [this](size_t step) {
                 if (!confirm(this, "Remove this step from the lesson?", "Remove"))
                     return;
                 m_lesson.steps.erase(m_lesson.steps.begin() + ptrdiff_t(step));
                 showLesson(int(step));
             })});
}

void LessonPanel::addStepEditor() {
    m_steps->setAccessibleName("Steps");
    m_text->setAccessibleName("Step text");
    m_text->setPlaceholderText("The step's text, in Markdown");
    m_text->setTabChangesFocus(true);
    m_controls->setAccessibleName("Step controls");
    m_panel->addItem("Only the controls", QString());
    m_panel->addItem("With the probe's equation", "probe");
    m_panel->addItem("With the plot", "plot");
    for (QAbstractScrollArea* area : std::initializer_list<QAbstractScrollArea*>{m_steps, m_text, m_controls}) {
        area->setFixedHeight(fontMetrics().height() * (area == m_controls ? 10 : 8));
        area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    }
    addLine({m_steps});
    addLine({m_text});
    addHeading("Controls to play with");
    addLine({m_controls});
    addLine({m_panel});
    m_needStep << m_text << m_controls << m_panel;

    connect(m_steps, &QListWidget::currentRowChanged, this, &LessonPanel::showStep);
    connect(m_steps, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        m_lesson.steps[size_t(m_steps->row(item))].title = item->text();
        Q_EMIT edited();
    });
    connect(m_text, &QPlainTextEdit::textChanged, this,
            [this] { changeStep([&](LessonStep& step) { step.text = m_text->toPlainText(); }); });
    connect(m_panel, &QComboBox::activated, this,
            [this] { changeStep([&](LessonStep& step) { step.panel = m_panel->currentData().toString(); }); });
    connect(m_controls, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        changeStep([&](LessonStep& step) {
            step.controls.removeAll(item->data(Qt::UserRole).toString());
            if (item->checkState() == Qt::Checked)
                step.controls << item->data(Qt::UserRole).toString();
        });
    });
}

void LessonPanel::changeStep(const std::function<void(LessonStep&)>& change) {
    if (m_steps->currentRow() >= 0)
        change(m_lesson.steps[size_t(m_steps->currentRow())]);
    Q_EMIT edited();
}

void LessonPanel::capture() {
    const int index = m_steps->currentRow() + 1;
    m_lesson.steps.insert(m_lesson.steps.begin() + index, {QString("Step %1").arg(m_lesson.steps.size() + 1),
                                                           {},
                                                           document().scene(),
                                                           {},
                                                           document().scene().inspect.probe ? "probe" : ""});
    showLesson(index);
    m_steps->editItem(m_steps->currentItem());
}

void LessonPanel::showLesson(int step) {
    m_lessonTitle->setText(m_lesson.title);
    Q_EMIT edited();
    {
        const QSignalBlocker silent(m_steps);
        m_steps->clear();
        for (const LessonStep& each : m_lesson.steps) {
            auto* item = new QListWidgetItem(each.title, m_steps);
            item->setFlags(item->flags() | Qt::ItemIsEditable);
        }
        m_steps->setCurrentRow(std::min(step, m_steps->count() - 1));
    }
    showStep();
}

void LessonPanel::showStep() {
    const bool hasStep = m_steps->currentRow() >= 0;
    const LessonStep step = hasStep ? m_lesson.steps[size_t(m_steps->currentRow())] : LessonStep();
    for (QWidget* widget : m_needStep)
        widget->setEnabled(hasStep);
    const QSignalBlocker silentText(m_text);
    const QSignalBlocker silentList(m_controls);
    m_text->setPlainText(step.text);
    m_panel->setCurrentIndex(std::max(m_panel->findData(step.panel), 0));
    m_controls->clear();
    if (!hasStep)
        return;
    auto controls = availableControls(step.scene, step.scene.material.empty() ? document().shownMaterial()
                                                                              : resolved(step.scene.material));
    std::ranges::stable_partition(controls, [&](const auto& control) { return step.controls.contains(control.first); });
    for (const auto& [path, label] : controls) {
        auto* item = new QListWidgetItem(label, m_controls);
        item->setData(Qt::UserRole, path);
        item->setCheckState(step.controls.contains(path) ? Qt::Checked : Qt::Unchecked);
    }
}

Result<> LessonPanel::load(const QString& path) {
    QStringList warnings;
    return readLesson(path, warnings).map([&](const Lesson& lesson) {
        m_lesson = m_saved = lesson;
        m_path = path.startsWith(":/") ? QString() : path;
        showLesson(0);
        Q_EMIT troubled(warnings.mid(0, 4).join('\n'));
    });
}

Result<> LessonPanel::open(const QString& path) {
    return !mayDiscard() ? Result<>() : load(path).map([this] { present(m_lesson); });
}

void LessonPanel::present(const Lesson& lesson, int step) {
    auto* presentation = new Presentation(lesson, m_importer, window());
    presentation->showStep(step);
    presentation->showFullScreen();
    presentation->activateWindow();
}

bool LessonPanel::save() {
    const QString path =
        askSavePath(this, "Save Lesson", {fileFilter("Lessons", {"lblesson"})},
                    m_path.isEmpty() ? safeFileName(m_lesson.title.isEmpty() ? "lesson" : m_lesson.title) : m_path);
    if (path.isEmpty())
        return false;
    const auto saved = saveLesson(m_lesson, path).map([&] { std::tie(m_saved, m_path) = std::tie(m_lesson, path); });
    if (!saved)
        showError(this, saved.error().message);
    Q_EMIT edited();
    return saved.has_value();
}

bool LessonPanel::mayDiscard() {
    return !isModified() || askToSave(this, "the lesson", [this] { return save(); });
}

void LessonPanel::takeUnsaved(const Lesson& lesson) {
    m_lesson = lesson;
    showLesson(0);
    parentWidget()->show();
}

void LessonPanel::collect() {
    QStringList warnings;
    collectFiles(
        this, m_lesson.title,
        [this, lesson = m_lesson](const QString& folder, Progress& progress) {
            return collectLesson(document().live().loader(), lesson, lesson.title, folder, progress);
        },
        warnings);
    Q_EMIT troubled(warnings.mid(0, 5).join('\n'));
}

void LessonPanel::exportHandout() {
    const QString path = askSavePath(this, "Export Handout", {fileFilter("PDF", {"pdf"})}, "handout");
    if (!path.isEmpty())
        runLongTask(this, "Writing the handout", [&, lesson = m_lesson](Progress& progress) {
            return HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
                return writeHandout(*renderer, document().live().loader(), lesson, path, progress);
            });
        });
}

void fillLessonMenu(QMenu& menu, const std::function<void(const QString& path)>& choose) {
    menu.clear();
    int number = 0;
    for (const QString& path : builtinLessons()) {
        QStringList warnings;
        menu.addAction(QString("%1. ").arg(++number) + readLesson(path, warnings).value().title, &menu,
                       [=] { choose(path); });
    }
}

} // namespace lb
