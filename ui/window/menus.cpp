#include "document/camera_edits.h"
#include "document/selection_edits.h"
#include "document/transport_edits.h"
#include "export/export_actions.h"
#include "lessons/grading_window.h"
#include "output/collect.h"
#include "panels/material_panel.h"
#include "stage/classroom.h"
#include "teaching/comparisons.h"
#include "timeline/animate_menu.h"
#include "timeline/timeline_bar.h"
#include "widgets/recent_files.h"
#include "widgets/theme.h"
#include "window/help_menu.h"
#include "window/main_window.h"
#include "window/menu_commands.h"
#include "window/selection_commands.h"
#include "window/welcome_bar.h"

#include <QActionGroup>
#include <QApplication>
#include <QMenuBar>
#include <QMessageBox>
#include <QShortcut>
#include <QStatusBar>
#include <QToolBar>
#include <QToolTip>

namespace lb {
namespace {

/// The toolbar gets an action of its own, since one that is hidden would leave its menu and lose its key.
void addInTeach(QToolBar* toolbar, QAction* action, Document& document) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setFocusPolicy(Qt::NoFocus);
    button->setIconSize(toolbar->iconSize());
    QAction* place = toolbar->addWidget(button);
    QObject::connect(&document, &Document::changed, place,
                     [place, &document] { place->setVisible(document.workspace() == Workspace::Teach); });
}

/// Returns the action that exports a snapshot.
QAction* addFileMenu(MainWindow& window, QToolBar* toolbar) {
    FileActions& files = window.files();
    QMenu* menu = window.menuBar()->addMenu("&File");
    addCommand(menu, "new", "&New", QKeySequence::New, [&] { files.newScene(); });
    addWithText(toolbar, addCommand(menu, "open", "&Open…", QKeySequence::Open, [&] { files.askAndOpen(); }));
    QMenu* recent = menu->addMenu("Open &Recent");
    QObject::connect(recent, &QMenu::aboutToShow, &files, [&files, recent] { files.fillRecentMenu(*recent); });
    menu->addMenu(makeSampleMenu(window, menu));
    addCommand(menu, "cube", "Rep&lace Model…", {}, [&] {
        files.askAndReplaceModel();
    })->setStatusTip("Puts another mesh into this scene");
    menu->addSeparator();
    addWithText(toolbar, addCommand(menu, "save", "&Save", QKeySequence::Save, [&] { window.save(); }));
    addCommand(menu, {}, "Save &As…", QKeySequence("Ctrl+Shift+S"), [&] { window.saveAs(); });
    menu->addSeparator();
    // Runs an export, and tells what it wrote and what it warns of.
    const auto reported = [&](const std::function<QString(QStringList & warnings)>& run) {
        return [&window, run] {
            QStringList warnings;
            const QString written = run(warnings);
            if (written.isEmpty())
                return;
            window.statusBar()->showMessage("Wrote " + written, statusMilliseconds);
            warnings.replaceInStrings(written + ": ", QString());
            window.notices().report(warnings.mid(0, 5).join('\n') +
                                    (warnings.size() > 5 ? QString("\n(and %1 more)").arg(warnings.size() - 5) : ""));
        };
    };
    QAction* snapshot =
        addCommand(menu, "snapshot", "&Export Snapshot…", QKeySequence("Ctrl+E"), reported([&](QStringList& warnings) {
                       return exportPictures(&window, window.document(), window.viewport(), window.baseName(),
                                             PictureExport::Snapshot, warnings);
                   }));
    addCommand(menu, "play", "Export &Turntable…", {}, reported([&](QStringList& warnings) {
                   return exportPictures(&window, window.document(), window.viewport(), window.baseName(),
                                         PictureExport::Turntable, warnings);
               }));
    QAction* movie = addCommand(menu, "movie", "Export Mo&vie…", {}, reported([&](QStringList& warnings) {
                                    return exportPictures(&window, window.document(), window.viewport(),
                                                          window.baseName(), PictureExport::Movie, warnings);
                                }));
    movie->setStatusTip("Writes the timeline as a video or as numbered pictures");
    window.timeline().addCommand(movie);
    addCommand(menu, "export", "E&xport Model…", QKeySequence("Ctrl+Shift+E"), reported([&](QStringList& warnings) {
                   return exportMesh(&window, window.document(), window.baseName(), warnings);
               }));
    addCommand(menu, {}, "Export Ma&ps…", {}, reported([&](QStringList& warnings) {
                   return exportMapsAlone(&window, window.document(), window.baseName(), warnings);
               }))
        ->setStatusTip("Bakes the materials into texture maps for glTF, Unity or Unreal");
    addCommand(menu, {}, "Pu&blish…", {}, reported([&](QStringList& notes) {
                   finishTyping();
                   return publish(&window, window.document(), window.lesson().lesson(), window.isWorkingOnLesson(),
                                  window.baseName(), notes);
               }))
        ->setStatusTip("Writes the scene, the lesson or the course as an interactive web page");
    addCommand(menu, {}, "&Collect Files…", {}, reported([&](QStringList& warnings) {
                   const auto collect = [&window, scene = window.document().scene(),
                                         name = window.baseName()](const QString& folder, Progress& progress) {
                       return collectScene(window.document().live().loader(), scene, name, folder, progress);
                   };
                   return collectFiles(&window, window.baseName(), collect, warnings);
               }));
    menu->addSeparator();
    addCommand(menu, {}, "&Quit", QKeySequence("Ctrl+Q"), [&] { window.close(); });
    return snapshot;
}

void addEditMenu(MainWindow& window, QToolBar* toolbar) {
    QMenu* menu = window.menuBar()->addMenu("&Edit");
    QAction* undo = window.document().undoStack().createUndoAction(&window, "&Undo");
    QAction* redo = window.document().undoStack().createRedoAction(&window, "&Redo");
    undo->setIcon(icon("undo"));
    redo->setIcon(icon("redo"));
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    undo->setToolTip("Undo (Ctrl+Z)"); // Not the step's name, which may hold a user's text.
    redo->setToolTip("Redo (Ctrl+Shift+Z)");
    menu->addActions({undo, redo});
    toolbar->addSeparator();
    toolbar->addActions({undo, redo});
    menu->addSeparator();
    addCommand(menu, "copy", "&Copy Picture", QKeySequence("Ctrl+Shift+C"), [&] {
        if (copyPicture(&window, window.document(), window.viewport()))
            window.statusBar()->showMessage("The picture is on the clipboard", statusMilliseconds);
    });
    const QList<QAction*> onMaterials = window.findChild<MaterialPanel*>()->actions();
    menu->addSeparator();
    menu->addActions(onMaterials);
    window.viewport().addActions(onMaterials);
    addSelectionCommands(window, *menu);
}

void addStandardViews(Document& document, QMenu* menu) {
    constexpr double tilt = 1e-3; // Keeps the front of the model at the bottom of the picture, or at its top.
    struct StandardView {
        const char* name;
        const char* key;
        Vec3 from;
    };
    for (const StandardView& view : std::initializer_list<StandardView>{{"&Front", "1", {0, 0, 1}},
                                                                        {"&Back", "2", {0, 0, -1}},
                                                                        {"&Left", "3", {-1, 0, 0}},
                                                                        {"&Right", "4", {1, 0, 0}},
                                                                        {"&Top", "5", {0, 1, tilt}},
                                                                        {"Botto&m", "6", {0, -1, tilt}},
                                                                        {"Three-&Quarter", "7", {0.6, 0.45, 1}}})
        addCommand(menu, {}, view.name, QKeySequence(view.key), [&document, view] {
            moveCamera(document, "Change View", viewedFrom(document.scene().camera, view.from));
        });
}

void addCameraCommands(MainWindow& window, QMenu* menu) {
    Document& document = window.document();
    addCommand(menu, "add", "&Keep This View as a Camera", QKeySequence("K"), [&] { addCameraAtView(document); });
    QAction* shot =
        addCommand(menu, {}, "Look Through the &Shot", QKeySequence("0"), [&] { lookThroughShot(document); });
    shot->setEnabled(false);
    QObject::connect(&document, &Document::changed, shot,
                     [&document, shot] { shot->setEnabled(!document.scene().shot.isEmpty()); });

    QAction* alone = menu->addAction("Viewport &Alone");
    alone->setShortcut(QKeySequence("F11"));
    alone->setCheckable(true);
    auto* escape = new QShortcut(QKeySequence::Cancel, &window, alone, &QAction::toggle);
    escape->setEnabled(false);
    // While a light is being placed, Esc ends that first.
    QObject::connect(escape, &QShortcut::activatedAmbiguously, &document, [&document] { document.setPlacing({}); });
    QObject::connect(alone, &QAction::toggled, &window, [&window, escape](bool isAlone) {
        window.docks().setViewportAlone(isAlone);
        escape->setEnabled(isAlone);
        window.viewport().setFocus();
        if (isAlone)
            QToolTip::showText(window.mapToGlobal(QPoint(window.width() / 2 - 90, 8)),
                               "F11 or Esc brings the panels back", &window, {}, 2500);
    });
}

QAction* addTraceSwitch(Document& document, QMenu* menu) {
    const auto traces = [&document] { return document.scene().shading.transport == Transport::Traced; };
    QAction* trace = addCommand(menu, "trace", "&Trace", QKeySequence("T"), [&document, traces] {
        switchTransport(document, traces() ? Transport::Direct : Transport::Traced);
    });
    trace->setToolTip("Trace: let light bounce, and refine while you wait (T)");
    trace->setCheckable(true);
    QObject::connect(&document, &Document::changed, trace, [trace, traces] { trace->setChecked(traces()); });
    return trace;
}

void addViewMenu(MainWindow& window, QToolBar* toolbar) {
    Document& document = window.document();
    QMenu* menu = window.menuBar()->addMenu("&View");
    toolbar->addSeparator();
    addWithText(toolbar, addCommand(menu, "frame", "&Frame Model", QKeySequence("F"), [&] {
                    moveCamera(document, "Frame Model",
                               document.stage().framing(document.scene().camera, document.framedAspect()));
                }));
    QMenu* views = menu->addMenu(icon("cube"), "&View From");
    addStandardViews(document, views);
    addWithText(toolbar, views->menuAction());
    addCommand(menu, "room", "Go &Inside", QKeySequence("I"), [&] {
        goInside(document);
    })->setStatusTip("Puts the camera into a model that is a room");
    addCameraCommands(window, menu);
    QAction* handles = addCommand(menu, "point", "Light &Handles", QKeySequence("H"), [] {});
    handles->setCheckable(true);
    handles->setChecked(true);
    QObject::connect(handles, &QAction::toggled, &window.viewport().input(), &ViewportInput::setHandlesShown);
    addInTeach(toolbar, handles, document);
    addInTeach(toolbar, addTraceSwitch(document, menu), document);
    window.timeline().addCommand(menu->addMenu(makeAnimateMenu(document, menu)));
    QAction* drafts = menu->addAction("Quick &Drafts While Moving");
    drafts->setCheckable(true);
    drafts->setChecked(true);
    QObject::connect(drafts, &QAction::toggled, &window.viewport(), &Viewport::setDraftsAllowed);
}

void addTeachMenu(MainWindow& window, QToolBar* toolbar) {
    Document& document = window.document();
    QMenu* menu = window.menuBar()->addMenu("&Teach");
    const auto teachWith = [&window](const QString& dock) {
        return [&window, dock] {
            window.document().setWorkspace(Workspace::Teach);
            window.docks().reveal(dock);
        };
    };
    QAction* classroom = addCommand(menu, "directional", "Classroom Loo&k", {}, [&document, teachWith] {
        document.editBaseline("Classroom Look",
                              [&](Scene& scene) { scene = withClassroomLook(scene, document.stage().model()); });
        teachWith("Inspect")();
    });
    classroom->setToolTip(
        plainTip("Keeps your mesh and camera, and gives them a material and a lamp in which the classic "
                 "comparisons can be seen from the back row."));
    addInTeach(toolbar, classroom, document);
    QAction* probe = addCommand(menu, "probe", "&Probe", QKeySequence("P"), [&] {
        document.setValue({Scope::Scene, "inspect.probe"}, !document.scene().inspect.probe);
        if (document.scene().inspect.probe)
            window.docks().reveal("Probe");
    });
    probe->setCheckable(true);
    QObject::connect(&document, &Document::changed, probe,
                     [&document, probe] { probe->setChecked(document.scene().inspect.probe); });
    addInTeach(toolbar, probe, document);
    addCommand(menu, {}, "&Compare, Views and Mistakes", {}, teachWith("Inspect"));
    addCommand(menu, {}, "&Real Time Against Traced", QKeySequence("Shift+T"), [&document, teachWith] {
        compareTraced(document, transportVariations(), CompareLayout::Wipe);
        teachWith("Inspect")();
    });
    addCommand(menu, {}, "Pl&ots", {}, teachWith("Plots"));
    addCommand(menu, {}, "Write a &Shader", {}, teachWith("Shader"));
    menu->addSeparator();
    QMenu* lessons = menu->addMenu(icon("lesson"), "&Lessons");
    QObject::connect(lessons, &QMenu::aboutToShow, &window, [&window, lessons] {
        fillLessonMenu(*lessons, [&window](const QString& path) { window.presentLesson(path); });
        QAction* firstShipped = lessons->actions().first();
        for (const auto& lesson : recentLessons().mid(0, 4)) {
            const QString path = lesson.second;
            auto* own = new QAction(plainMenuText(lesson.first), lessons);
            own->setStatusTip(path);
            QObject::connect(own, &QAction::triggered, &window, [&window, path] { window.presentLesson(path); });
            lessons->insertAction(firstShipped, own);
        }
        lessons->insertSeparator(firstShipped);
    });
    addInTeach(toolbar, lessons->menuAction(), document);
    addCommand(menu, {}, "&Make a Lesson", {}, teachWith("Lesson"));
    addCommand(menu, {}, "Capture as a Lesson Ste&p", QKeySequence("Ctrl+Shift+L"), [&] { window.captureStep(); });
    addCommand(menu, {}, "&Grade Homework…", {},
               [&] { GradingWindow::open(window, window.lesson().lesson(), window.lessonFiles().importer()); });
}

/// Returns the switch for the toolbar.
QWidget* addWorkspaces(Document& document, QMenu* menu) {
    auto* buttons = new QWidget;
    auto* line = new QHBoxLayout(buttons);
    line->setContentsMargins(0, 0, 8, 0);
    line->setSpacing(2);
    auto* group = new QActionGroup(menu);
    const auto add = [&](Workspace workspace, const QString& name, const QString& key, const QString& help) {
        QAction* action = addCommand(menu, {}, name + " Workspace", QKeySequence(key),
                                     [&document, workspace] { document.setWorkspace(workspace); });
        action->setIconText(name);
        action->setToolTip(plainTip(name + " (" + key + ")\n" + help));
        action->setCheckable(true);
        group->addAction(action);
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setAccessibleName(name + " workspace");
        button->setProperty("role", "workspace");
        line->addWidget(button);
        QObject::connect(&document, &Document::changed, action,
                         [=, &document] { action->setChecked(document.workspace() == workspace); });
    };
    add(Workspace::Studio, "Studio", "F5", "The workspace for lighting a model and exporting pictures.");
    add(Workspace::Teach, "Teach", "F6", "The workspace with every term of the equations, comparisons and lessons.");
    menu->addSeparator();
    return buttons;
}

void addWindowMenu(MainWindow& window, QToolBar* toolbar) {
    QMenu* menu = window.menuBar()->addMenu("&Window");
    auto* stretch = new QWidget;
    stretch->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    toolbar->addWidget(stretch);
    toolbar->addWidget(addWorkspaces(window.document(), menu));
    addCommand(menu, {}, "Viewport", QKeySequence("Ctrl+0"), [&] { window.viewport().setFocus(); });
    int number = 0;
    for (QDockWidget* dock : window.docks().all())
        addCommand(menu, {}, dock->windowTitle(),
                   ++number < 10 ? QKeySequence(QString("Ctrl+%1").arg(number)) : QKeySequence(), [&window, dock] {
                       window.docks().reveal(dock->objectName());
                       for (QWidget* control : dock->widget()->findChildren<QWidget*>())
                           if (control->isVisibleTo(dock) && control->isEnabled() &&
                               (control->focusPolicy() & Qt::TabFocus))
                               return control->setFocus(Qt::TabFocusReason);
                   });
    menu->addSeparator();
    QMenu* shown = menu->addMenu("&Show");
    for (QDockWidget* dock : window.docks().all())
        shown->addAction(dock->toggleViewAction());
    addCommand(menu, "reset", "&Reset Layout", {}, [&] { window.docks().reset(); });
}

} // namespace

void addMenus(MainWindow& window) {
    QToolBar* toolbar = window.addToolBar("Toolbar");
    toolbar->setObjectName("toolbar");
    toolbar->setMovable(false);
    toolbar->setIconSize({18, 18});
    QAction* snapshot = addFileMenu(window, toolbar);
    addEditMenu(window, toolbar);
    addViewMenu(window, toolbar);
    addTeachMenu(window, toolbar);
    addWindowMenu(window, toolbar);
    addHelpMenu(window, toolbar);
    addWithText(toolbar, snapshot);
}

} // namespace lb
