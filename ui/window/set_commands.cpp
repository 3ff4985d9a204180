#include "window/set_commands.h"

#include "viewport/object_tool.h"
#include "window/main_window.h"

#include <QListWidget>

namespace lb {
namespace {

void addLightMenu(Document& document, QListWidget* lights) {
    auto* actions = new SelectionActions(
        document, [&document] { return document.selection().light() < 0 ? Selected::Nothing : Selected::Light; },
        lights);
    QObject::connect(actions->rename, &QAction::triggered, lights,
                     [lights] { lights->editItem(lights->currentItem()); });
    QObject::connect(lights, &QListWidget::pressed, &document,
                     [&document](const QModelIndex& index) { document.selection().selectLight(index.row()); });
    lights->setContextMenuPolicy(Qt::CustomContextMenu);
    QObject::connect(lights, &QWidget::customContextMenuRequested, lights, [lights, actions](QPoint place) {
        if (lights->count() == 0)
            return;
        QMenu* menu = makeContextMenu(lights);
        actions->fill(*menu);
        menu->popup(lights->viewport()->mapToGlobal(place));
    });
}

} // namespace

SetList* makeSetList(MainWindow& window) {
    const auto* tool = new ObjectTool(window.document(), window.viewport().input());
    return new SetList(window.document(), tool->transforms());
}

void addSetCommands(MainWindow& window, QMenu& editMenu) {
    Document& document = window.document();
    auto* tool = window.viewport().findChild<ObjectTool*>();
    auto* list = window.findChild<SetList*>();
    auto* lights = window.findChild<QListWidget*>("lightList");
    addLightMenu(document, lights);

    auto* actions = new SelectionActions(
        document, [&document] { return document.selection().kind(); }, tool);
    window.viewport().addActions(actions->common());
    QObject::connect(actions->rename, &QAction::triggered, tool, [&window, list, lights] {
        const bool isLight = window.document().selection().kind() == Selected::Light;
        window.docks().reveal(isLight ? "Lights" : "Model");
        isLight ? lights->editItem(lights->currentItem()) : list->renameSelected();
    });

    QMenu* add = makeAddMenu(document, list);
    QObject::connect(add, &QMenu::triggered, list, [&window] { window.docks().reveal("Model"); });
    editMenu.addSeparator();
    editMenu.addMenu(add);
    editMenu.addActions(actions->common() + tool->transforms());

    QObject::connect(tool, &ObjectTool::menuWanted, list, [&document, tool, list, actions, add](QPoint place) {
        QMenu* menu = makeContextMenu(list);
        if (document.selection().kind() == Selected::Object)
            menu->addActions(tool->transforms());
        menu->addSeparator();
        actions->fill(*menu);
        menu->addSeparator();
        menu->addMenu(add);
        menu->popup(place);
    });
}

} // namespace lb
