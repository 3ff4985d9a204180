#include "document/selection_edits.h"
#include "document/transport_edits.h"
#include "export/export_actions.h"
#include "output/collect.h"
#include "panels/material_panel.h"
#include "teaching/comparisons.h"
#include "widgets/theme.h"
#include "window/command_search.h"
#include "window/graphics_report.h"
#include "window/main_window.h"
#include "window/manual_window.h"
#include "window/set_commands.h"

#include <QApplication>
#include <QMenuBar>
#include <QMessageBox>
#include <QShortcut>
#include <QStatusBar>
#include <QToolBar>
#include <QToolTip>

namespace lb {
namespace {

QAction* addCommand(QMenu* menu, const QString& iconName, const QString& text, const QKeySequence& shortcut,
                    const std::function<void()>& run) {
    QAction* action = menu->addAction(iconName.isEmpty() ? QIcon() : icon(iconName), text, shortcut, menu, [run] {
        finishTyping();
        run();
    });
    if (!shortcut.isEmpty())
        action->setToolTip(action->iconText() + " (" + shortcut.toString(QKeySequence::NativeText) + ')');
    return action;
}

void addWithText(QToolBar* toolbar, QAction* action) {
    toolbar->addAction(action);
    auto* button = qobject_cast<QToolButton*>(toolbar->widgetForAction(action));
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setPopupMode(QToolButton::InstantPopup);
}

/// Returns the action that exports a snapshot.
QAction* addFileMenu(MainWindow& window, QToolBar* toolbar) {
    FileActions& files = window.files();
    QMenu* menu = window.menuBar()->addMenu("&File");
    toolbar->addAction(addCommand(menu, "new", "&New", QKeySequence::New, [&] { files.newScene(); }));
    addWithText(toolbar, addCommand(menu, "open", "&Open…", QKeySequence::Open, [&] { files.askAndOpen(); }));
    QMenu* recent = menu->addMenu("Open &Recent");
    QObject::connect(recent, &QMenu::aboutToShow, &files, [&files, recent] { files.fillRecentMenu(*recent); });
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
    QAction* snapshot = addCommand(
        menu, "snapshot", "&Export Snapshot…", QKeySequence("Ctrl+E"), reported([&](QStringList& warnings) {
            return exportPictures(&window, window.document(), window.viewport(), files.baseName(), false, warnings);
        }));
    addCommand(menu, "play", "Export &Turntable…", {}, reported([&](QStringList& warnings) {
                   return exportPictures(&window, window.document(), window.viewport(), files.baseName(), true,
                                         warnings);
               }));
    addCommand(menu, "export", "Export &Model…", QKeySequence("Ctrl+Shift+E"), reported([&](QStringList& warnings) {
                   return exportMesh(&window, window.document(), files.baseName(), warnings);
               }));
    addCommand(menu, {}, "&Collect Files…", {}, reported([&](QStringList& warnings) {
                   const auto collect = [&window, scene = window.document().scene(),
                                         name = files.baseName()](const QString& folder, Progress& progress) {
                       return collectScene(window.document().live().loader(), scene, name, folder, progress);
                   };
                   return collectFiles(&window, files.baseName(), collect, warnings);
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
    addSetCommands(window, *menu);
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
            document.edit("Change View", [&](Scene& scene) { scene.camera = viewedFrom(scene.camera, view.from); });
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
                    const double aspect = document.framedAspect();
                    document.edit("Frame Model",
                                  [&](Scene& scene) { scene.camera = document.stage().framing(scene.camera, aspect); });
                }));
    QMenu* views = menu->addMenu(icon("cube"), "&View From");
    addStandardViews(document, views);
    addWithText(toolbar, views->menuAction());
    addCameraCommands(window, menu);
    QAction* handles = addCommand(menu, "point", "Light &Handles", QKeySequence("H"), [] {});
    handles->setCheckable(true);
    handles->setChecked(true);
    QObject::connect(handles, &QAction::toggled, &window.viewport().input(), &ViewportInput::setHandlesShown);
    addWithText(toolbar, handles);
    addWithText(toolbar, addTraceSwitch(document, menu));
    QAction* drafts = menu->addAction("Quick &Drafts While Moving");
    drafts->setCheckable(true);
    drafts->setChecked(true);
    QObject::connect(drafts, &QAction::toggled, &window.viewport(), &Viewport::setDraftsAllowed);
}

void addTeachMenu(MainWindow& window, QToolBar* toolbar) {
    Document& document = window.document();
    QMenu* menu = window.menuBar()->addMenu("&Teach");
    toolbar->addSeparator();
    QAction* probe = addCommand(menu, "probe", "&Probe", QKeySequence("P"), [&] {
        document.setValue({Scope::Scene, "inspect.probe"}, !document.scene().inspect.probe);
        if (document.scene().inspect.probe)
            window.docks().reveal("Probe");
    });
    probe->setCheckable(true);
    QObject::connect(&document, &Document::changed, probe,
                     [&document, probe] { probe->setChecked(document.scene().inspect.probe); });
    addWithText(toolbar, probe);
    addCommand(menu, {}, "&Compare, Views and Mistakes", {}, [&] { window.docks().reveal("Inspect"); });
    addCommand(menu, {}, "&Real Time Against Traced", QKeySequence("Shift+T"), [&] {
        compareTraced(document, transportVariations(), CompareLayout::Wipe);
        window.docks().reveal("Inspect");
    });
    addCommand(menu, {}, "Pl&ots", {}, [&] { window.docks().reveal("Plots"); });
    addCommand(menu, {}, "Write a &Shader", {}, [&] { window.docks().reveal("Shader"); });
    menu->addSeparator();
    QMenu* lessons = menu->addMenu(icon("lesson"), "&Lessons");
    QObject::connect(lessons, &QMenu::aboutToShow, &window, [&window, lessons] {
        fillLessonMenu(*lessons, [&window](const QString& path) {
            QStringList warnings;
            window.lessonFiles().present(readLesson(path, warnings).value(), 0, path);
        });
    });
    addWithText(toolbar, lessons->menuAction());
    addCommand(menu, {}, "&Make a Lesson", {}, [&] { window.docks().reveal("Lesson"); });
}

void addWindowMenu(MainWindow& window) {
    QMenu* menu = window.menuBar()->addMenu("&Window");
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

void addHelpMenu(MainWindow& window) {
    QMenu* menu = window.menuBar()->addMenu("&Help");
    addCommand(menu, {}, "M&anual", QKeySequence::HelpContents,
               [&] { ManualWindow::open(&window, "docs/first-steps.md"); });
    addCommand(menu, "search", "&Find a Command or Setting…", QKeySequence("Ctrl+K"),
               [&] { CommandSearch::ask(window); });
    addCommand(menu, {}, "&Mouse and Keys", QKeySequence("Ctrl+F1"), [&] {
        QString rows;
        for (const auto& [keys, effect] : std::initializer_list<std::pair<QString, QString>>{
                 {"Drag, or arrow keys", "Orbit"},
                 {"Shift+drag, right or middle drag", "Pan"},
                 {"Scroll, pinch, + and −", "Zoom"},
                 {"Drag a handle, or Ctrl+arrows", "Move a light"},
                 {"Drag a light's ring, square or diamond", "Aim, size or roll it"},
                 {"Ctrl+drag on an object", "Put the selected light's highlight there"},
                 {"Shift+right drag", "Turn the environment"},
                 {"Click an object", "Select it, that part and its material; Esc lets go"},
                 {"W, E, R, G", "Move, turn, scale, drop to the floor"},
                 {"Right click, Ctrl+D, Delete", "The menu, a copy or the end of what is selected"},
                 {"Ctrl+C, Ctrl+V", "Copy and paste the selected material"},
                 {"F, 1 to 7", "Frame the model, standard views"},
                 {"K, 0", "Keep the view as a camera, look through the shot"},
                 {"T, Shift+T", "Trace the light, hold real time against it"},
                 {"F11", "Give the viewport the whole window"},
                 {"Ctrl+K, F1", "Find a command or setting, open the manual"},
                 {"Ctrl+1 to Ctrl+9, Ctrl+0", "Go to a panel, or to the viewport"}})
            rows += "<tr><td><b>" + keys + "</b></td><td>" + effect + "</td></tr>";
        QMessageBox::about(&window, "Mouse and Keys",
                           "<table cellspacing='8' style='white-space:nowrap'>" + rows + "</table>");
    });
    addCommand(menu, {}, "&Graphics Information", {},
               [&] { GraphicsReport(window.viewport().feedback(), &window).exec(); });
    addCommand(menu, {}, "A&bout Lightbench", {}, [&] {
        QMessageBox::about(&window, "About Lightbench",
                           "<h3>Lightbench " + QApplication::applicationVersion() +
                               "</h3>A lighting workbench. Free software under the MIT licence.");
    });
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
    addWindowMenu(window);
    addHelpMenu(window);
    auto* stretch = new QWidget;
    stretch->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    toolbar->addWidget(stretch);
    addWithText(toolbar, snapshot);
}

} // namespace lb
