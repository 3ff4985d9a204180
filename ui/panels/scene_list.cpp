#include "panels/scene_list.h"

#include "document/selection_edits.h"
#include "editors/parameter_row.h"
#include "panels/part_rows.h"
#include "scene/cameras.h"
#include "scene/light_links.h"
#include "widgets/theme.h"

#include <QBoxLayout>
#include <QHeaderView>

namespace lb {

SceneList::SceneList(Document& document)
    : m_document(document), m_actions(
                                document, [&document] { return document.selection().kind(); }, nullptr),
      m_list(new QTreeWidget), m_add(makeAddMenu(document, this)) {
    m_list->setObjectName("sceneList");
    m_list->setAccessibleName("Objects, lights and cameras");
    m_list->setColumnCount(2);
    m_list->setIndentation(14);
    m_list->setUniformRowHeights(true);
    m_list->setExpandsOnDoubleClick(false);
    m_list->setIconSize({16, 16});
    m_list->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_list->setContextMenuPolicy(Qt::CustomContextMenu);
    m_list->header()->hide();
    m_list->header()->setStretchLastSection(false);
    m_list->header()->setMinimumSectionSize(0);
    m_list->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    m_list->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    addActions(m_actions.common());

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 0, 10, 8);
    column->setSpacing(2);
    column->addLayout(makeToolbar());
    column->addWidget(m_list);

    connect(m_list, &QTreeWidget::itemSelectionChanged, this, [this] { choose(m_list->selectedItems().value(0)); });
    connect(m_list, &QTreeWidget::itemPressed, this, &SceneList::choose);
    connect(m_list, &QTreeWidget::itemClicked, this, &SceneList::lookThroughCameraOf);
    connect(m_list, &QTreeWidget::itemActivated, this, &SceneList::lookThroughCameraOf);
    connect(m_list, &QTreeWidget::itemDoubleClicked, m_actions.rename, &QAction::trigger);
    connect(m_list, &QTreeWidget::itemChanged, this, &SceneList::takeItem);
    connect(m_list, &QTreeWidget::itemExpanded, this, &SceneList::refresh);
    connect(m_list, &QWidget::customContextMenuRequested, this, &SceneList::showMenu);
    connect(m_actions.rename, &QAction::triggered, this, &SceneList::renameSelected);
    connect(&document, &Document::changed, this, &SceneList::refresh);
    refresh();
}

QSize SceneList::sizeHint() const {
    return {labelWidth(*this) * 7 / 2, 6 * (fontMetrics().height() + 7) + 10};
}

QLayout* SceneList::makeToolbar() {
    QToolButton* add = iconButton("add", "Add a light, a prop or a camera");
    add->setText("Add");
    add->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    add->setPopupMode(QToolButton::InstantPopup);
    add->setMenu(m_add);
    auto* line = new QHBoxLayout;
    line->setSpacing(1);
    line->addWidget(add);
    line->addStretch();
    for (QAction* action : {m_actions.duplicate, m_actions.rename, m_actions.remove}) {
        QToolButton* button = iconButton("add", action->iconText());
        button->setDefaultAction(action);
        line->addWidget(button);
        button->hide();
        connect(&m_document, &Document::changed, button,
                [this, button] { button->setVisible(m_document.selection().kind() != Selected::Nothing); });
    }
    return line;
}

void SceneList::renameSelected() {
    QTreeWidgetItem* row = selectedRow();
    if (!row)
        return;
    m_list->setFocus();
    m_list->editItem(row->parent() ? row->parent() : row, 0);
}

void SceneList::refresh() {
    const Scene& scene = m_document.scene();
    const Stage& stage = m_document.stage();
    const QSignalBlocker silent(m_list);
    int rows = 0;
    for (size_t place = 0; place < scene.objects.size(); ++place)
        showPartRows(
            *showRow(rows++, scene.objectName(place), place == 0 ? "cube" : "prop", scene.objects[place].visible, {}),
            place < stage.objects.size() ? stage.objects[place] : StageObject());
    for (size_t place = 0; place < scene.lights.size(); ++place) {
        const Light& light = scene.lights[place];
        showRow(rows++, displayName(light, int(place)), lightKind(light.type)->key, light.enabled, {});
    }
    for (const NamedCamera& camera : scene.cameras) {
        const QString shot = scene.shotLocked ? "shot, locked" : "shot";
        showRow(rows++, camera.name, "snapshot", std::nullopt, camera.name == scene.shot ? shot : QString());
    }
    while (m_list->topLevelItemCount() > rows)
        delete m_list->takeTopLevelItem(rows);
    if (QTreeWidgetItem* current = selectedRow(); !current)
        m_list->clearSelection();
    else if (m_list->currentItem() != current || !current->isSelected())
        m_list->setCurrentItem(current);
}

QTreeWidgetItem* SceneList::showRow(int row, const QString& name, const QString& iconName, std::optional<bool> isOn,
                                    const QString& note) {
    QTreeWidgetItem* item = row < m_list->topLevelItemCount() ? m_list->topLevelItem(row) : new QTreeWidgetItem(m_list);
    item->setText(0, name);
    item->setText(1, note);
    item->setData(0, Qt::CheckStateRole, isOn ? QVariant(int(*isOn ? Qt::Checked : Qt::Unchecked)) : QVariant());
    if (item->data(0, Qt::UserRole) == iconName)
        return item;
    showPartRows(*item, {}); // It may have been an object's.
    item->setData(0, Qt::UserRole, iconName);
    item->setIcon(0, icon(iconName));
    item->setFlags(item->flags().setFlag(Qt::ItemIsEditable, row > 0));
    item->setForeground(1, theme::accent);
    item->setToolTip(0, plainTip(isOn ? "Untick it to switch it off. Right-click for more."
                                      : "Click to look through it. Right-click for more."));
    return item;
}

QTreeWidgetItem* SceneList::selectedRow() const {
    const Scene& scene = m_document.scene();
    const Selection& selection = m_document.selection();
    switch (selection.kind()) {
    case Selected::Nothing:
        return nullptr;
    case Selected::Light:
        return m_list->topLevelItem(int(scene.objects.size()) + selection.light());
    case Selected::Camera:
        return m_list->topLevelItem(int(scene.objects.size() + scene.lights.size()) +
                                    int(cameraNames(scene).indexOf(selection.camera())));
    case Selected::Object:
        break;
    }
    QTreeWidgetItem* object = m_list->topLevelItem(int(selection.object()));
    QTreeWidgetItem* part = findPartRow(*object, selection.part());
    return part ? part : object;
}

SceneList::Entry SceneList::entryOf(QTreeWidgetItem* item) const {
    const Scene& scene = m_document.scene();
    const auto row = size_t(m_list->indexOfTopLevelItem(item->parent() ? item->parent() : item));
    if (row < scene.objects.size())
        return {Selected::Object, row};
    const size_t rest = row - scene.objects.size();
    return rest < scene.lights.size() ? Entry{Selected::Light, rest}
                                      : Entry{Selected::Camera, rest - scene.lights.size()};
}

void SceneList::choose(QTreeWidgetItem* item) {
    if (!item)
        return;
    select(item);
    Q_EMIT chosen();
}

void SceneList::select(QTreeWidgetItem* item) {
    Selection& selection = m_document.selection();
    const auto [kind, place] = entryOf(item);
    const bool leavesAPart = item->isExpanded() && place == selection.object();
    if (kind == Selected::Camera)
        selection.selectCamera(m_document.scene().cameras[place].name);
    else if (kind == Selected::Light)
        selection.selectLight(int(place));
    else if (item->parent())
        selection.selectObject(place, materialOfPartRow(*item), item->text(0));
    else if (leavesAPart)
        selection.selectObject(place, selection.material(), {});
    else
        selection.selectObject(place);
}

void SceneList::lookThroughCameraOf(QTreeWidgetItem* item) {
    if (const Entry entry = entryOf(item); entry.kind == Selected::Camera)
        m_document.edit("Look Through Camera", [&](Scene& scene) { scene.camera = scene.cameras[entry.place].camera; });
}

void SceneList::takeItem(QTreeWidgetItem* item) {
    const Scene& now = m_document.scene();
    const QString text = item->text(0);
    const Entry entry = entryOf(item);
    const size_t place = entry.place;
    const bool isTicked = item->checkState(0) == Qt::Checked;
    if (item->parent()) {
        m_document.edit(isTicked ? "Show Part" : "Hide Part",
                        [&](Scene& scene) { applyPartRow(*item, scene.objects[place]); });
    } else if (entry.kind == Selected::Camera) {
        renameCamera(m_document, QString(now.cameras[place].name), text);
    } else if (entry.kind == Selected::Light) {
        const bool isRenamed = text != displayName(now.lights[place], int(place));
        m_document.setValue({Scope::Light, isRenamed ? "name" : "enabled", now.lights.idAt(place)},
                            isRenamed ? Value(text.trimmed()) : Value(isTicked));
    } else if (text != now.objectName(place)) {
        m_document.edit("Rename Prop", [&, before = now](Scene& scene) {
            scene.objects[place].name = text.trimmed();
            followPropNames(scene, before);
        });
    } else {
        m_document.edit(isTicked ? "Show" : "Hide", [&](Scene& scene) { scene.objects[place].visible = isTicked; });
    }
    refresh();
}

void SceneList::showMenu(QPoint place) {
    choose(m_list->itemAt(place));
    QMenu* menu = makeContextMenu(this);
    m_actions.fill(*menu);
    menu->addSeparator();
    menu->addMenu(m_add);
    menu->popup(m_list->viewport()->mapToGlobal(place));
}

} // namespace lb
