#include "window/selection_commands.h"

#include "panels/scene_list.h"
#include "viewport/object_tool.h"
#include "window/main_window.h"

namespace lb {

void addSelectionCommands(MainWindow& window, QMenu& editMenu) {
    Document& document = window.document();
    const QList<QAction*> transforms = window.objectTool().transforms();
    auto* list = window.findChild<SceneList*>();
    auto* actions = new SelectionActions(
        document, [&document] { return document.selection().kind(); }, list);
    window.viewport().addActions(actions->common());
    QObject::connect(actions->rename, &QAction::triggered, list, [&window, list] {
        window.docks().reveal("Scene");
        list->renameSelected();
    });

    QMenu* add = makeAddMenu(document, list);
    editMenu.addSeparator();
    editMenu.addMenu(add);
    editMenu.addActions(actions->common() + transforms);

    QObject::connect(&window.viewport().input(), &ViewportInput::menuWanted, list, [=, &document](QPoint place) {
        QMenu* menu = makeContextMenu(list);
        if (document.selection().kind() == Selected::Object)
            menu->addActions(transforms);
        menu->addSeparator();
        actions->fill(*menu);
        menu->addSeparator();
        menu->addMenu(add);
        menu->popup(place);
    });
}

} // namespace lb
