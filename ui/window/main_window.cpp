#include "window/main_window.h"

#include "document/disk_wait.h"
#include "document/overlay_edits.h"
#include "document/timeline_edits.h"
#include "panels/apply_preset.h"
#include "panels/camera_panel.h"
#include "panels/environment_panel.h"
#include "panels/inspect_panel.h"
#include "panels/lights_panel.h"
#include "panels/material_panel.h"
#include "panels/object_panel.h"
#include "panels/plot_panel.h"
#include "panels/probe_panel.h"
#include "panels/scene_list.h"
#include "panels/shader_panel.h"
#include "panels/shading_panel.h"
#include "presets/presets_panel.h"
#include "stage/indoors.h"
#include "teaching/homework.h"
#include "timeline/timeline_bar.h"
#include "viewport/decal_tool.h"
#include "viewport/frame_readout.h"
#include "viewport/object_tool.h"
#include "viewport/viewfinder.h"
#include "widgets/bake_bar.h"
#include "widgets/file_dialogs.h"
#include "widgets/load_indicator.h"
#include "widgets/theme.h"
#include "window/room_bar.h"
#include "window/welcome_bar.h"

#include <QApplication>
#include <QCloseEvent>
#include <QShortcut>
#include <QStatusBar>

namespace lb {

namespace {

QString mouseHint(const Document& document) {
    const std::optional<PlaceBy> placing = document.placing();
    if (!placing && document.scene().inspect.view == InspectView::Mask)
        return "Only an overlay's mask is shown  ·  The round button above the list of overlays ends that";
    if (!placing && isCameraIndoors(document.stage()))
        return "Arrow keys walk  ·  Drag to orbit a point  ·  Scroll to come closer  ·  F leaves the room";
    if (!placing)
        return "Drag to orbit  ·  Shift+drag to pan  ·  Scroll to zoom  ·  Ctrl+drag on an object to place the "
               "highlight";
    const QStringList places{"where the highlight should be", "where the light should fall",
                             "near its outline, where the rim should be"};
    return "Click an object " + places[int(*placing)] + "  ·  Esc ends placing the light";
}

} // namespace

MainWindow::MainWindow(const QString& importer)
    : m_document(importer), m_lesson(m_document.undoStack()), m_viewport(new Viewport(m_document)),
      m_notices(new NoticeBar(m_document)), m_lessonFiles(*this, m_lesson, m_document, importer),
      m_lessonPanel(new LessonPanel(m_document, m_lesson, m_lessonFiles)), m_saving(*this, m_document),
      m_files(*this, m_document, *m_notices, m_saving), m_docks(*this),
      m_recovery(m_document, m_lesson, m_lessonFiles) {
    auto* center = new QWidget;
    auto* column = new QVBoxLayout(center);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(m_notices);
    column->addWidget(new Viewfinder(m_document, *m_viewport), 1);
    column->addWidget(m_timeline = new TimelineBar(m_document));
    new QShortcut(
        Qt::Key_Space, &m_viewport->input(), this, [this] { togglePlaying(m_document); }, Qt::WidgetShortcut);
    new BakeBar(m_document.live().bake(), *m_viewport);
    new RoomBar(m_document, *m_viewport);
    setCentralWidget(center);
    setAcceptDrops(true);

    m_document.reset(startupScene());
    addPanels();
    addMenus(*this);
    addStatusBar();
    m_document.setWorkspace(m_docks.restore());
    connect(&m_document, &Document::changed, this, [this] { m_docks.setWorkspace(m_document.workspace()); });
    offerWelcome(*this);
    m_viewport->setFocus();
    showTitle();
    connect(&m_document, &Document::changed, this, &MainWindow::showTitle);
    connect(&m_document, &Document::noticed, m_notices, &NoticeBar::report);
    connect(&m_document, &Document::offered, m_notices, &NoticeBar::offer);
    connect(&m_recovery.folder(), &RecoveryFolder::failed, m_notices,
            [this](const QString& message) { m_notices->warn("autosave", message); });
    connect(m_viewport, &Viewport::troubled, m_notices, &NoticeBar::report, Qt::QueuedConnection);
}

MainWindow::~MainWindow() {
    // The widgets refer to the document, so they must go before it does.
    qDeleteAll(m_docks.all());
    delete centralWidget();
}

void MainWindow::addPanels() {
    using Place = Docks::Place;
    using Open = Docks::Open;
    auto tool = std::make_unique<ObjectTool>(m_document, m_viewport->input());
    m_objectTool = tool.get();
    m_viewport->input().addTool(std::move(tool));
    auto decals = std::make_unique<DecalTool>(m_document, m_viewport->input());
    m_decalTool = decals.get();
    m_viewport->input().addTool(std::move(decals));

    auto* list = new SceneList(m_document);
    auto* object = new ObjectPanel(m_document, m_objectTool->transforms());
    auto* presets = m_presets = new PresetsPanel(m_document);
    auto* material = new MaterialPanel(m_document);
    m_material = material;
    connect(material, &MaterialPanel::presetSaved, presets, &PresetsPanel::reload);
    m_docks.add("Scene", list, Place::UpperLeft);
    m_docks.add("Lights", new LightsPanel(m_document), Place::LowerLeft);
    m_docks.add("Object", object, Place::LowerLeft);
    m_docks.add("Camera", new CameraPanel(m_document, *m_viewport), Place::LowerLeft);
    m_docks.add("Environment", new EnvironmentPanel(m_document), Place::LowerLeft);
    m_docks.add("Material", material, Place::UpperRight);
    m_docks.add("Shading", new ShadingPanel(m_document), Place::LowerRight);
    m_docks.add("Presets", presets, Place::Bottom);
    RenderFeedback& feedback = m_viewport->feedback();
    auto* shader = new ShaderPanel(m_document, feedback);
    connect(shader, &ShaderPanel::lessonWanted, this, &MainWindow::presentLesson, Qt::QueuedConnection);
    for (QDockWidget* dock :
         {m_docks.add("Inspect", new InspectPanel(m_document), Place::LowerRight, Open::InTeach),
          m_docks.add("Shader", shader, Place::Bottom, Open::InTeach),
          m_docks.add("Probe", makeProbePanel(m_document, feedback), Place::LowerRight, Open::OnRequest),
          m_docks.add("Plots", new PlotPanel(m_document, feedback), Place::LowerRight, Open::OnRequest)})
        m_docks.giveRoomWhenShown(dock);
    connect(&m_files, &FileActions::panelNeeded, this, [this](const QString& title) { m_docks.reveal(title); });
    // Its panel shows the line. A scene that is opened or recovered with a broken one must not just look wrong.
    connect(
        &feedback, &RenderFeedback::shaderBroke, this, [this] { m_docks.reveal("Shader"); }, Qt::QueuedConnection);
    connect(&feedback, &RenderFeedback::invalidPixelsChanged, m_notices, &NoticeBar::tellOfInvalidPixels,
            Qt::QueuedConnection);
    addLessonPanel();

    m_document.viewportAspect = [this] { return isVisible() ? double(viewport().width()) / viewport().height() : 1.0; };
    connect(object, &ObjectPanel::meshChosen, &m_files, &FileActions::replaceModel);
    connect(&presets->commands(), &PresetCommands::stepWanted, this, &MainWindow::captureStep, Qt::QueuedConnection);
    connect(&m_files, &FileActions::presetsChosen, this, [this](const QStringList& paths) {
        m_docks.reveal("Presets");
        m_presets->commands().import(paths);
    });
    connect(&presets->commands(), &PresetCommands::told, this,
            [this](const QString& message) { statusBar()->showMessage(message, statusMilliseconds); });
    connect(presets, &PresetsPanel::troubled, m_notices, &NoticeBar::report);
    connect(&m_viewport->input(), &ViewportInput::picked, this, &MainWindow::revealSelected);
    connect(list, &SceneList::chosen, this, &MainWindow::revealSelected);
    connect(&m_document, &Document::added, this, &MainWindow::revealSelected);
}

void MainWindow::revealSelected() {
    if (const Selected kind = m_document.selection().kind(); kind != Selected::Nothing)
        m_docks.reveal(kind == Selected::Light ? "Lights" : kind == Selected::Camera ? "Camera" : "Object");
}

void MainWindow::presentLesson(const QString& path, int step) {
    QStringList warnings;
    const auto lesson = awaitDisk([&] { return readLesson(path, warnings); });
    if (lesson)
        m_lessonFiles.present(*lesson, step, path);
    m_notices->report(lesson ? warnings.mid(0, 4).join('\n') : lesson.error().message);
}

void MainWindow::captureStep() {
    m_document.setWorkspace(Workspace::Teach);
    m_docks.reveal("Lesson");
    m_lessonPanel->capture();
}

void MainWindow::addLessonPanel() {
    QDockWidget* dock = m_docks.add("Lesson", m_lessonPanel, Docks::Place::LowerRight, Docks::Open::OnRequest);
    m_docks.giveRoomWhenShown(dock);
    connect(&m_lesson, &LessonDocument::changed, dock, [this, dock] {
        dock->setWindowTitle(m_lesson.isModified() ? "Lesson*" : "Lesson");
        showTitle();
    });
    m_lessonPanel->mayDiscardScene = [this] { return m_saving.mayDiscard(); };
    connect(&m_lessonFiles, &LessonFiles::troubled, m_notices, &NoticeBar::report);
    connect(&m_lessonFiles, &LessonFiles::wrote, this,
            [this](const QString& path) { statusBar()->showMessage("Wrote " + path, statusMilliseconds); });
    connect(&m_recovery, &Recovery::lessonRecovered, this, [this] { m_docks.reveal("Lesson"); });
    connect(&m_files, &FileActions::lessonChosen, this, [this](const QString& path) {
        if (isAnswersFile(path))
            m_lessonFiles.presentAnswers(path);
        else if (m_lessonFiles.open(path))
            m_lessonFiles.present(m_lesson.lesson(), 0, path);
    });
}

bool MainWindow::isWorkingOnLesson() const {
    return m_lesson.selectedStep() && m_lessonPanel->isAncestorOf(QApplication::focusWidget());
}

void MainWindow::save() {
    const bool lessonFirst = isWorkingOnLesson();
    if (!(lessonFirst ? m_lessonFiles.save() : m_saving.save()))
        return;
    if (m_document.isModified() && !m_document.path().isEmpty())
        m_saving.save();
    if (m_lesson.isModified() && !m_lesson.path().isEmpty())
        m_lessonFiles.save();
}

void MainWindow::saveAs() {
    isWorkingOnLesson() ? m_lessonFiles.saveAs() : m_saving.saveAs();
}

void MainWindow::addStatusBar() {
    statusBar()->setSizeGripEnabled(false);
    statusBar()->setContentsMargins(8, 0, 8, 0);
    QLabel* hint = plainLabel(mouseHint(m_document), "quiet");
    hint->setObjectName("mouseHint");
    statusBar()->addWidget(hint);
    connect(&m_document, &Document::changed, hint, [this, hint](Changes changes) {
        if (!(m_document.isInGesture() || m_document.playback().isPlaying()) || changes.testFlag(Change::Selection))
            hint->setText(mouseHint(m_document));
    });
    auto* loading = new LoadIndicator(m_document.live());
    statusBar()->addPermanentWidget(loading);
    loading->hide();
    statusBar()->addPermanentWidget(makeFrameReadout(*m_viewport));
}

void MainWindow::showTitle() {
    setWindowTitle(m_saving.baseName().replace("[*]", "[*][*]") + "[*] – Lightbench");
    setWindowModified(m_document.isModified() || m_lesson.isModified());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(m_lessonFiles.closePresentations() && m_lessonFiles.mayDiscard() && m_saving.mayDiscard());
    if (event->isAccepted())
        m_docks.remember();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(event->mimeData()->hasFormat(PresetsPanel::mimeType) ||
                       !localFilesIn(event->mimeData()).isEmpty());
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    if (event->mimeData()->hasFormat(PresetsPanel::mimeType))
        return dropPreset(QString::fromUtf8(event->mimeData()->data(PresetsPanel::mimeType)), *event);
    const QPointF place = m_viewport->mapFrom(this, event->position());
    const bool isOnAnObject = m_viewport->rect().contains(place.toPoint()) && m_viewport->input().hitAt(place);
    const auto ray = isOnAnObject ? std::optional(m_viewport->input().rayThrough(place)) : std::nullopt;
    // Later, so that a question about unsaved changes does not hold up the program that the files came from.
    QMetaObject::invokeMethod(
        this, [this, ray, paths = localFilesIn(event->mimeData())] { m_files.drop(paths, ray); }, Qt::QueuedConnection);
}

/// A material goes onto the part that it is dropped on. With Shift, or on the Material panel, it becomes an overlay.
void MainWindow::dropPreset(const QString& path, const QDropEvent& drop) {
    const auto isOn = [&](const QWidget* widget) { return widget->isAncestorOf(childAt(drop.position().toPoint())); };
    const QPointF place = m_viewport->mapFrom(this, drop.position());
    const bool isOnViewport = m_viewport->rect().contains(place.toPoint());
    const Preset* preset = m_presets->presetAt(path);
    if (!preset || !(isOnViewport || isOn(m_material)))
        return;
    if (isOnViewport)
        m_viewport->input().selectMaterialAt(place);
    if (isOnViewport && !drop.modifiers().testFlag(Qt::ShiftModifier))
        m_presets->apply(*preset);
    else if (const Result<> added = addPresetAsOverlay(m_document, *preset); !added)
        m_notices->report(added.error().message);
}

} // namespace lb
