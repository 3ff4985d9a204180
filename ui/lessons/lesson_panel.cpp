#include "lessons/lesson_panel.h"

#include "base/files.h"
#include "editors/choice_editors.h"
#include "editors/program_controls.h"
#include "lessons/step_text_editor.h"
#include "lessons/step_text_window.h"
#include "panels/inspect_panel.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"

#include <QApplication>
#include <QMessageBox>
#include <QPushButton>

namespace lb {
namespace {

QToolButton* labelledButton(const QString& iconName, const QString& text, const QString& name) {
    QToolButton* button = iconButton(iconName, name);
    button->setText(text);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    return button;
}

/// Enter in a step's name commits it a moment later. By then a command may have ended the editing itself.
class StepList : public QListWidget {
protected:
    void commitData(QWidget* editor) override {
        if (!hasClosed(*editor))
            QListWidget::commitData(editor);
    }

    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override {
        if (!hasClosed(*editor))
            QListWidget::closeEditor(editor, hint);
    }

private:
    bool hasClosed(const QWidget& editor) const { return editor.isHidden() && &editor != indexWidget(currentIndex()); }
};

} // namespace

LessonPanel::LessonPanel(Document& document, LessonDocument& lesson, LessonFiles& files)
    : Panel(document), m_lesson(lesson), m_files(files), m_steps(new StepList), m_text(new StepTextEditor(lesson)),
      m_panel(narrowComboBox("Beside the controls")) {
    addFileButtons();
    m_title->setAccessibleName("Lesson title");
    m_title->setPlaceholderText("Lesson title");
    m_title->installEventFilter(this);
    addLine({m_title});
    connect(m_title, &QLineEdit::textEdited, this, [this](const QString& title) {
        m_lesson.edit(
            "Edit Lesson Title", [&](Lesson& edited, int&) { edited.title = title; }, LessonDocument::Edit::Keystroke);
    });
    addStepButtons();
    addStepEditor();
    addTaskSection();
    connectStepEditor();
    connect(&lesson, &LessonDocument::changed, this, &LessonPanel::showLesson);
    showLesson();
}

/// Undo is the window's, not each text field's own.
bool LessonPanel::eventFilter(QObject* watched, QEvent* event) {
    if (watched == m_steps->viewport() && event->type() == QEvent::MouseButtonRelease)
        QMetaObject::invokeMethod(
            this, [this] { goToStep(m_steps->currentRow(), true); }, Qt::QueuedConnection);
    return (watched == m_title && claimsUndo(event)) || Panel::eventFilter(watched, event);
}

void LessonPanel::addFileButtons() {
    QToolButton* files = labelledButton("open", "File", "Lesson file");
    files->setPopupMode(QToolButton::InstantPopup);
    auto* menu = new QMenu(files);
    files->setMenu(menu);
    const auto open = [this](const QString& path) {
        if (m_files.open(path))
            goToStep(0, false);
    };
    menu->addAction("&New Lesson", &m_files, &LessonFiles::startNew);
    menu->addAction("&Open…", this, [=, this] {
        open(askOpenPath(this, "Open Lesson", {fileFilter("Lessons", {"lblesson", "lbpack"})}));
    });
    QMenu* shipped = menu->addMenu("Start from a &Shipped One");
    connect(shipped, &QMenu::aboutToShow, this, [=] { fillLessonMenu(*shipped, open); });
    const QList<QAction*> needSteps{
        menu->addAction("Save &As…", &m_files, &LessonFiles::saveAs),
        menu->addAction("Save as One &File…", &m_files, &LessonFiles::pack),
        menu->addAction("Export PDF &Handout…", this, [this] { m_files.exportHandout("pdf"); }),
        menu->addAction("Export &Web Handout…", this, [this] { m_files.exportHandout("html"); }),
        menu->addAction("&Publish…", &m_files, &LessonFiles::publish),
        menu->addAction("&Collect Files…", &m_files, &LessonFiles::collect)};
    auto* forStudents = new QAction("Save for S&tudents…", menu);
    forStudents->setToolTip(
        plainTip("Saves a copy as one file, without the solutions, hidden answers and speaker notes."));
    connect(forStudents, &QAction::triggered, &m_files, &LessonFiles::saveForStudents);
    menu->insertAction(needSteps[2], forStudents);
    menu->setToolTipsVisible(true);
    connect(menu, &QMenu::aboutToShow, this, [=, this] {
        for (QAction* action : needSteps + QList{forStudents})
            action->setEnabled(m_lesson.selectedStep() != nullptr);
    });

    QToolButton* save = labelledButton("save", "Save", "Save the lesson");
    QToolButton* start = labelledButton("play", "Present", "Present from the selected step");
    connect(save, &QToolButton::clicked, &m_files, &LessonFiles::save);
    connect(start, &QToolButton::clicked, this, [this] {
        finishTyping();
        m_files.present(m_lesson.lesson(), m_lesson.selected(), m_lesson.path());
    });
    m_needStep << save << start;
    addLine({files, save, nullptr, start});

    QLabel* name = plainLabel({}, "hint");
    name->setObjectName("lessonFile");
    name->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    add(name);
    const auto showName = [this, name] {
        name->setText(!m_lesson.selectedStep() ? "Set up the scene, then capture it as a step."
                      : m_lesson.path().isEmpty()
                          ? "This lesson has no file yet."
                          : fileNameOf(m_lesson.path()) + (m_lesson.isModified() ? ", with unsaved changes" : ""));
    };
    connect(&m_lesson, &LessonDocument::changed, name, showName);
    showName();
}

void LessonPanel::addStepButtons() {
    const auto runs = [this](QToolButton* button, const std::function<void()>& run) {
        connect(button, &QToolButton::clicked, this, [this, run] {
            m_steps->setFocus(); // Ctrl+S now means the lesson.
            run();
        });
        return button;
    };
    const auto move = [this](int by) {
        m_lesson.edit("Move Step", [by](Lesson& lesson, int& step) {
            if (const int to = step + by; size_t(to) < lesson.steps.size())
                std::swap(lesson.steps[size_t(std::exchange(step, to))], lesson.steps[size_t(to)]);
        });
    };
    QToolButton* add = runs(labelledButton("add", "Capture", "Capture the scene as a new step"), [this] { capture(); });
    QToolButton* update = runs(labelledButton("snapshot", "Update", "Keep the window's scene in the selected step"),
                               [this] { updateStep(); });
    QToolButton* earlier = runs(iconButton("up", "Move the step earlier"), [move] { move(-1); });
    QToolButton* later = runs(iconButton("down", "Move the step later"), [move] { move(1); });
    QToolButton* remove = runs(iconButton("remove", "Remove the step"), [this] {
        document().undoStack().beginMacro("Remove Step");
        const bool wasShown = m_lesson.selectedStep()->scene == document().scene() && document().path().isEmpty();
        m_lesson.edit({}, [](Lesson& lesson, int& step) { lesson.steps.erase(lesson.steps.begin() + step); });
        if (wasShown && m_lesson.selectedStep())
            document().startUntitled({}, m_lesson.selectedStep()->scene);
        document().undoStack().endMacro();
    });
    m_needStep << earlier << later << remove;
    addLine({add, update, nullptr, earlier, later, remove});

    const auto offerUpdate = [this, update] {
        update->setEnabled(m_lesson.selectedStep() && m_lesson.selectedStep()->scene != document().scene());
    };
    connect(&m_lesson, &LessonDocument::changed, update, offerUpdate);
    follow(offerUpdate);
}

void LessonPanel::addStepEditor() {
    m_steps->setAccessibleName("Steps");
    m_steps->setToolTip(plainTip("Click a step to show it. Double-click to rename it."));
    m_controls->setAccessibleName("Step controls");
    m_filter->setAccessibleName("Find a control");
    m_filter->setPlaceholderText("Find a control");
    m_filter->setToolTip(plainTip("Lists only the controls with this in their name."));
    m_filter->setClearButtonEnabled(true);
    connect(m_filter, &QLineEdit::textChanged, this, &LessonPanel::filterControls);
    m_panel->addItem("Only the controls", QString());
    m_panel->addItem("With the probe's equation", "probe");
    m_panel->addItem("With the plot", "plot");
    m_panel->addItem("With the shader, to edit", "shader");
    m_panel->addItem("With the vertex shader", "vertex");
    QToolButton* preview = labelledButton("rename", "Preview", "Edit in a large window, beside a preview");
    connect(preview, &QToolButton::clicked, this, &LessonPanel::openTextWindow);
    m_text->addButton(preview);
    m_text->field().setFixedHeight(fontMetrics().height() * 9);
    for (QListWidget* list : {m_steps, m_controls}) {
        list->setFixedHeight(fontMetrics().height() * 6);
        list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    }
    addLine({m_steps});
    addLine({m_text});
    addHeading("Controls to play with");
    addLine({m_filter});
    addLine({m_controls});
    addLine({m_panel});
    m_needsShape->setToolTip(plainTip("The step then does not offer Use my mesh, since its point would be lost."));
    addLine({m_needsShape});
    m_needStep << m_filter << m_controls << m_panel << m_needsShape;
}

void LessonPanel::openTextWindow() {
    if (!m_textWindow) {
        m_textWindow = new StepTextWindow(m_lesson, document().undoStack(), this);
        connect(m_textWindow, &StepTextWindow::saveAsked, &m_files, &LessonFiles::save);
    }
    m_textWindow->editor().choose(m_text->chosen());
    m_textWindow->show();
    m_textWindow->activateWindow();
}

void LessonPanel::connectStepEditor() {
    // Showing a step may ask a question, which must wait until the button is up.
    connect(m_steps, &QListWidget::currentRowChanged, this, [this](int row) {
        if (QGuiApplication::mouseButtons() == Qt::NoButton)
            goToStep(row, true);
    });
    m_steps->viewport()->installEventFilter(this);
    connect(m_steps, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        m_lesson.edit("Rename Step",
                      [&](Lesson& lesson, int&) { lesson.steps[size_t(m_steps->row(item))].title = item->text(); });
    });
    connect(m_panel, &QComboBox::activated, this, [this] {
        editStep("Change Step Panel", [&](LessonStep& step) { step.panel = m_panel->currentData().toString(); });
    });
    connect(m_needsShape, &QCheckBox::clicked, this,
            [this](bool needs) { editStep("Change Step", [needs](LessonStep& step) { step.needsItsShape = needs; }); });
    connect(m_controls, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        editStep("Change Step Controls", [&](LessonStep& step) {
            step.controls.removeAll(item->data(Qt::UserRole).toString());
            if (item->checkState() == Qt::Checked)
                step.controls << item->data(Qt::UserRole).toString();
        });
    });
}

void LessonPanel::editStep(const QString& description, const std::function<void(LessonStep&)>& change,
                           LessonDocument::Edit kind) {
    if (m_lesson.selectedStep())
        m_lesson.edit(
            description, [&](Lesson& lesson, int& step) { change(lesson.steps[size_t(step)]); }, kind);
}

void LessonPanel::capture() {
    m_text->choose(0);
    const Scene& scene = document().scene();
    m_lesson.edit("Capture Step", [&](Lesson& lesson, int& step) {
        lesson.steps.insert(
            lesson.steps.begin() + ++step,
            {QString("Step %1").arg(lesson.steps.size() + 1), {}, scene, {}, scene.inspect.probe ? "probe" : ""});
    });
    document().markKept();
    m_steps->editItem(m_steps->currentItem());
}

void LessonPanel::updateStep() {
    editStep("Update Step", [this](LessonStep& step) { step.setScene(document().scene()); });
    document().markKept();
}

bool LessonPanel::mayLeaveScene(bool showsAStep) {
    if (!document().isModified() || !document().path().isEmpty() || !showsAStep)
        return mayDiscardScene();
    QMessageBox box(QMessageBox::Question, "Lightbench",
                    QString("Keep the changed scene in step %1?").arg(m_lesson.selected() + 1),
                    QMessageBox::Discard | QMessageBox::Cancel, this);
    QPushButton* keep = box.addButton("Update", QMessageBox::AcceptRole);
    box.setDefaultButton(keep);
    box.exec();
    if (box.clickedButton() == keep)
        updateStep();
    return box.clickedButton() != box.button(QMessageBox::Cancel);
}

void LessonPanel::goToStep(int index, bool fromAnotherStep) {
    if (index < 0)
        return;
    const auto differs = [&] { return m_lesson.lesson().steps[size_t(index)].scene != document().scene(); };
    if (!differs())
        return m_lesson.select(index);
    if (!mayLeaveScene(fromAnotherStep))
        return showLesson();
    document().undoStack().beginMacro("Show Step");
    m_lesson.select(index);
    document().startUntitled({}, m_lesson.selectedStep()->scene);
    document().undoStack().endMacro();
}

void LessonPanel::showLesson() {
    const Lesson& lesson = m_lesson.lesson();
    const LessonStep step = m_lesson.selectedStep() ? *m_lesson.selectedStep() : LessonStep();
    const std::array<QSignalBlocker, 2> silent{QSignalBlocker(m_steps), QSignalBlocker(m_controls)};
    if (m_title->text() != lesson.title)
        m_title->setText(lesson.title);
    while (m_steps->count() > int(lesson.steps.size()))
        delete m_steps->takeItem(m_steps->count() - 1);
    for (int index = 0; index < int(lesson.steps.size()); ++index) {
        QListWidgetItem* item = index < m_steps->count() ? m_steps->item(index) : new QListWidgetItem(m_steps);
        item->setFlags(item->flags() | Qt::ItemIsEditable);
        item->setText(lesson.steps[size_t(index)].title);
    }
    m_steps->setCurrentRow(m_lesson.selected());

    for (QWidget* widget : m_needStep)
        widget->setEnabled(m_lesson.selectedStep() != nullptr);
    m_needsShape->setChecked(step.needsItsShape);
    m_panel->setCurrentIndex(std::max(m_panel->findData(step.panel), 0));
    showControls(step);
}

void LessonPanel::showControls(const LessonStep& step) {
    if (const std::pair shown(m_lesson.selected(), step.scene); std::exchange(m_controlsOf, shown) != shown) {
        m_controls->clear();
        auto controls = availableControls(step.scene,
                                          step.scene.model().material.empty() ? document().shownMaterial()
                                                                              : resolved(step.scene.model().material),
                                          programUniformsOf(step.scene, document()));
        std::ranges::stable_partition(controls,
                                      [&](const auto& control) { return step.controls.contains(control.first); });
        for (size_t index = 0; m_lesson.selectedStep() && index < controls.size(); ++index)
            (new QListWidgetItem(controls[index].second, m_controls))->setData(Qt::UserRole, controls[index].first);
    }
    for (int row = 0; row < m_controls->count(); ++row) {
        QListWidgetItem* item = m_controls->item(row);
        item->setCheckState(step.controls.contains(item->data(Qt::UserRole).toString()) ? Qt::Checked : Qt::Unchecked);
    }
    filterControls();
}

void LessonPanel::filterControls() {
    for (int row = 0; row < m_controls->count(); ++row)
        m_controls->setRowHidden(
            row, !m_controls->item(row)->text().contains(m_filter->text().trimmed(), Qt::CaseInsensitive));
}

} // namespace lb
