#include "window/help_menu.h"

#include "window/command_search.h"
#include "window/graphics_report.h"
#include "window/main_window.h"
#include "window/manual_window.h"
#include "window/menu_commands.h"

#include <QApplication>
#include <QMenuBar>
#include <QMessageBox>

namespace lb {

void addHelpMenu(MainWindow& window, QToolBar* toolbar) {
    QMenu* menu = window.menuBar()->addMenu("&Help");
    addCommand(menu, {}, "M&anual", QKeySequence::HelpContents,
               [&] { ManualWindow::open(&window, "docs/first-steps.md"); });
    QAction* find =
        addCommand(menu, "search", "&Find Anything…", QKeySequence("Ctrl+K"), [&] { CommandSearch::ask(window); });
    find->setIconText("Find");
    find->setToolTip("Find a command, setting, preset or page of the manual (Ctrl+K)");
    addWithText(toolbar, find);
    addCommand(menu, {}, "&Mouse and Keys", QKeySequence("Ctrl+F1"), [&] {
        QString rows;
        for (const auto& [keys, effect] : std::initializer_list<std::pair<QString, QString>>{
                 {"Drag, or arrow keys", "Orbit"},
                 {"Shift+drag, right or middle drag", "Pan"},
                 {"Scroll, pinch, + and −", "Zoom"},
                 {"I, then arrow keys", "Go into a room, and walk (Alt+arrows walk anywhere)"},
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
                 {"Space", "Play or pause the animation"},
                 {"F5, F6", "The Studio and Teach workspaces"},
                 {"F11", "Give the viewport the whole window"},
                 {"Ctrl+K, F1", "Find anything, open the manual"},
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

} // namespace lb
