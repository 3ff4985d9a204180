// The buttons, the menu and the keys of a presentation.

#include "editors/value_editor.h"
#include "import/import_mesh.h"
#include "lessons/presentation.h"
#include "viewport/viewport.h"
#include "widgets/file_dialogs.h"
#include "widgets/fitted_text.h"
#include "widgets/notice_bar.h"
#include "widgets/settings.h"
#include "widgets/theme.h"

#include <QtWidgets>

namespace lb {

QLayout* Presentation::makeNavigation() {
    auto* line = new QHBoxLayout;
    line->addWidget(m_position, 1);
    const auto add = [&](const QString& iconName, const QString& name, const QList<QKeySequence>& keys,
                         const std::function<void()>& run) {
        QToolButton* button = iconButton(iconName, name);
        connect(button, &QToolButton::clicked, this, run);
        auto* shortcut = new QShortcut(this);
        shortcut->setKeys(keys);
        connect(shortcut, &QShortcut::activated, this, run);
        line->addWidget(button);
        return button;
    };
    m_probe = add("probe", "Probe both pictures (P)", {}, [this] { toggleProbe(); });
    m_probe->setCheckable(true);
    QToolButton* more = add("more", "Size, theme, notes and shader", {}, [] {});
    more->setPopupMode(QToolButton::InstantPopup);
    more->setMenu(makeMenu());
    add("reset", "Start this step again (R)", {Qt::Key_R}, [this] {
        if (!current().isTask())
            return showStep(m_step);
        m_document.edit("Start Again",
                        [&](Scene& scene) { scene = presented(current().scene); }); // An answer can be brought back.
    });
    // Clickers send Page Up and Page Down, or the arrows.
    add("previous", "Previous step", {Qt::Key_Left, Qt::Key_Up, Qt::Key_PageUp}, [this] { showStep(m_step - 1); });
    add("next", "Next step", {Qt::Key_Right, Qt::Key_Down, Qt::Key_PageDown, Qt::Key_Space}, [this] { goOn(); });
    add("close", "End the lesson (Esc)", {}, [this] { close(); });
    new QShortcut(Qt::Key_Escape, this, this, [this] {
        if (focusWidget() && focusWidget()->testAttribute(Qt::WA_InputMethodEnabled))
            m_viewport->setFocus();
        else
            close();
    });
    return line;
}

QMenu* Presentation::makeMenu() {
    auto* menu = new QMenu(this);
    const auto add = [&](const QString& text, const QList<QKeySequence>& keys, const std::function<void()>& run) {
        QAction* action = menu->addAction(text, this, run);
        action->setShortcuts(keys);
        addAction(action);
        return action;
    };
    add("Larger Letters", {QKeySequence("Ctrl++"), QKeySequence("Ctrl+=")}, [this] { enlarge(1); });
    add("Smaller Letters", {QKeySequence("Ctrl+-")}, [this] { enlarge(-1); });
    add("Light or Dark", {Qt::Key_L}, [this] { setLight(!isOnLight(*this)); });
    add("Speaker Notes", {Qt::Key_N}, [this] { showNotes(!m_notes); });
    add("Scroll the Text Down", {QKeySequence("Shift+PgDown")}, [this] { scrollText(1); });
    add("Scroll the Text Up", {QKeySequence("Shift+PgUp")}, [this] { scrollText(-1); });
    m_hintAction = add("Next Hint", {Qt::Key_H}, [this] { openNextHint(); });
    m_probeAction = add("Probe", {Qt::Key_P}, [this] { toggleProbe(); });
    m_shaderAction = add("Shader", {Qt::Key_S}, [this] {
        m_showsShader = !m_showsShader;
        showPanel();
    });
    menu->addSeparator();
    add("Undo", {QKeySequence::Undo}, [this] { m_document.undoStack().undo(); });
    add("Redo", {QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")}, [this] { m_document.undoStack().redo(); });
    add("Save Answers…", {QKeySequence::Save}, [this] { saveAnswers(); });
    add("Open Answers…", {QKeySequence::Open},
        [this] { openAnswers(askOpenPath(this, "Open Answers", {fileFilter("Answers", {"lbanswers"})})); });
    return menu;
}

void Presentation::saveAnswers() {
    finishTyping();
    if (!m_lesson.hasTasks())
        m_notices->report("This lesson has no tasks to answer.");
    else if (m_answers.save())
        QToolTip::showText(m_controls->mapToGlobal(m_controls->rect().bottomLeft()), "Your answers are saved.", this,
                           {}, 2500);
}

void Presentation::openAnswers(const QString& path) {
    finishTyping();
    if (!path.isEmpty() && m_answers.open(path))
        showStep(m_step);
}

Result<> Presentation::recoverAnswers(const RecoveredAnswers& recovered) {
    m_answers.recover(recovered);
    showStep(recovered.answers.bySteps.empty() ? 0 : recovered.answers.bySteps.rbegin()->first - 1);
    return m_answers.autosaveNow(); // Last: events run meanwhile, and a step without its answer would erase that.
}

void Presentation::goOn() {
    if (size_t(m_step) + 1 < m_lesson.steps.size())
        showStep(m_step + 1);
    else if (!m_nextLesson->isHidden())
        goToNextLesson();
}

void Presentation::goToNextLesson() {
    finishTyping();
    QStringList warnings;
    const QString path = lessonAfter(m_path);
    const auto next = readLesson(path, warnings);
    if (!next)
        return m_notices->report(next.error().message);
    if (!m_answers.discard())
        return;
    m_step = 0;
    m_onOwnMesh.reset();
    m_openHints.clear();
    m_lesson = *next;
    m_path = path;
    showStep(0);
}

void Presentation::useOwnMesh(bool uses) {
    if (uses && m_ownMesh.source.file.isEmpty())
        m_ownMesh = withMesh({}, askOpenPath(this, "Use My Mesh", {fileFilter("Meshes", meshSuffixes())})).model();
    m_useOwnMesh->setChecked(uses && !m_ownMesh.source.file.isEmpty());
    showStep(m_step);
}

void Presentation::setLight(bool isLight) {
    rememberSettings(this, {{"presenting/light", isLight}});
    setProperty("isLight", isLight);
    applyLook();
    showTexts();
    showPanel();
    m_document.edit("Change Theme", [&](Scene& scene) {
        scene.display.background = current().scene.display.background;
        scene.display.vignette = current().scene.display.vignette;
        scene = presented(scene);
    });
}

void Presentation::enlarge(int steps) {
    m_enlargement = std::clamp(m_enlargement + steps, -2, 5);
    rememberSettings(this, {{"presenting/enlargement", m_enlargement}});
    applyLook();
    showPanel();
}

/// By most of a page, so that the last line stays in sight.
void Presentation::scrollText(int direction) {
    QScrollBar* bar = m_text->verticalScrollBar();
    bar->setValue(bar->value() + direction * bar->pageStep() * 4 / 5);
}

/// On another screen if there is one, so that the class does not see them.
void Presentation::showNotes(bool shown) {
    delete m_notes;
    if (!shown)
        return;
    m_notes = new FittedText;
    m_notes->setParent(this, Qt::Tool);
    m_notes->setAttribute(Qt::WA_DeleteOnClose);
    m_notes->setAttribute(Qt::WA_ShowWithoutActivating);
    m_notes->setProperty("isLight", isOnLight(*this));
    m_notes->setObjectName("notes");
    m_notes->setAccessibleName("Speaker notes");
    m_notes->setWindowTitle("Speaker Notes");
    m_notes->setLetterSizes(14, 26);
    const QList<QScreen*> screens = QGuiApplication::screens();
    const QRect room = (screens.size() > 1 ? screens[screens[0] == screen() ? 1 : 0] : screen())->availableGeometry();
    m_notes->setGeometry({room.topLeft() + QPoint(20, 40), room.size() * 0.45});
    m_notes->show();
    showTexts();
}

} // namespace lb
