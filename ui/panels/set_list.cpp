#include "panels/set_list.h"

#include "document/selection_edits.h"
#include "scene/cameras.h"
#include "widgets/theme.h"

#include <QBoxLayout>
#include <QHeaderView>

namespace lb {

SetList::SetList(Document& document, const QList<QAction*>& transforms)
    : m_document(document),
      m_actions(
          document,
          [&document] { return document.selection().kind() == Selected::Camera ? Selected::Camera : Selected::Object; },
          nullptr),
      m_list(new QTreeWidget), m_add(makeAddMenu(document, this)) {
    m_list->setObjectName("setList");
    m_list->setAccessibleName("Objects and cameras");
    m_list->setColumnCount(2);
    m_list->setRootIsDecorated(false);
    m_list->setUniformRowHeights(true);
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
    column->setContentsMargins(0, 0, 6, 4);
    column->setSpacing(4);
    column->addLayout(makeToolbar(transforms));
    column->addWidget(m_list);

    connect(m_list, &QTreeWidget::currentItemChanged, this, &SetList::select);
    connect(m_list, &QTreeWidget::itemPressed, this, &SetList::select);
    connect(m_list, &QTreeWidget::itemClicked, this, &SetList::lookThroughCameraOf);
    connect(m_list, &QTreeWidget::itemActivated, this, &SetList::lookThroughCameraOf);
    connect(m_list, &QTreeWidget::itemDoubleClicked, m_actions.rename, &QAction::trigger);
    connect(m_list, &QTreeWidget::itemChanged, this, &SetList::takeItem);
    connect(m_list, &QWidget::customContextMenuRequested, this, &SetList::showMenu);
    connect(m_actions.rename, &QAction::triggered, this, &SetList::renameSelected);
    connect(&document, &Document::changed, this, &SetList::refresh);
    refresh();
}

QLayout* SetList::makeToolbar(const QList<QAction*>& transforms) {
    QToolButton* add = iconButton("add", "Add a prop or a camera");
    add->setText("Add");
    add->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    add->setPopupMode(QToolButton::InstantPopup);
    add->setMenu(m_add);
    auto* line = new QHBoxLayout;
    line->setSpacing(1);
    line->addWidget(add);
    const auto addButtons = [line](const QList<QAction*>& actions) {
        for (QAction* action : actions) {
            QToolButton* button = iconButton("add", action->iconText());
            button->setDefaultAction(action);
            line->addWidget(button);
        }
    };
    addButtons({m_actions.duplicate, m_actions.remove});
    line->addStretch();
    addButtons(transforms + QList{m_actions.drop});
    return line;
}

void SetList::renameSelected() {
    m_list->setFocus();
    m_list->editItem(m_list->currentItem(), 0);
}

void SetList::refresh() {
    constexpr int mostRows = 7;
    const Scene& scene = m_document.scene();
    const QSignalBlocker silent(m_list);
    int rows = 0;
    int current = int(m_document.selection().object());
    for (size_t place = 0; place < scene.objects.size(); ++place)
        showRow(rows++, scene.objectName(place), place == 0 ? "cube" : "prop", scene.objects[place].visible, {});
    for (const NamedCamera& camera : scene.cameras) {
        if (m_document.selection().kind() == Selected::Camera && camera.name == m_document.selection().camera())
            current = rows;
        const QString shot = scene.shotLocked ? "shot, locked" : "shot";
        showRow(rows++, camera.name, "snapshot", std::nullopt, camera.name == scene.shot ? shot : QString());
    }
    while (m_list->topLevelItemCount() > rows)
        delete m_list->takeTopLevelItem(rows);
    m_list->setFixedHeight(std::min(rows, mostRows) * std::max(m_list->sizeHintForRow(0), fontMetrics().height() + 4) +
                           4);
    if (m_list->currentItem() != m_list->topLevelItem(current) || m_list->selectedItems().isEmpty())
        m_list->setCurrentItem(m_list->topLevelItem(current));
}

void SetList::showRow(int row, const QString& name, const QString& iconName, std::optional<bool> visible,
                      const QString& note) {
    QTreeWidgetItem* item = row < m_list->topLevelItemCount() ? m_list->topLevelItem(row) : new QTreeWidgetItem(m_list);
    item->setText(0, name);
    item->setText(1, note);
    item->setData(0, Qt::CheckStateRole, visible ? QVariant(int(*visible ? Qt::Checked : Qt::Unchecked)) : QVariant());
    if (item->data(0, Qt::UserRole) == iconName)
        return;
    item->setData(0, Qt::UserRole, iconName);
    item->setIcon(0, icon(iconName));
    item->setFlags(item->flags().setFlag(Qt::ItemIsEditable, row > 0));
    item->setForeground(1, theme::accent);
    item->setToolTip(0, plainTip(visible ? "Untick it to hide it. Right-click for more."
                                         : "Click to look through it. Right-click for more."));
}

const NamedCamera* SetList::cameraOf(QTreeWidgetItem* item) const {
    const Scene& scene = m_document.scene();
    const auto row = size_t(m_list->indexOfTopLevelItem(item));
    return row < scene.objects.size() ? nullptr : &scene.cameras[row - scene.objects.size()];
}

void SetList::select(QTreeWidgetItem* item) {
    if (!item)
        return;
    if (const NamedCamera* camera = cameraOf(item))
        m_document.selection().selectCamera(camera->name);
    else
        m_document.selection().selectObject(size_t(m_list->indexOfTopLevelItem(item)));
}

void SetList::lookThroughCameraOf(QTreeWidgetItem* item) {
    if (const NamedCamera* camera = cameraOf(item))
        m_document.edit("Look Through Camera", [&](Scene& scene) { lookThrough(scene, camera->name); });
}

void SetList::takeItem(QTreeWidgetItem* item) {
    const QString text = item->text(0);
    const auto place = size_t(m_list->indexOfTopLevelItem(item));
    if (const NamedCamera* camera = cameraOf(item)) {
        renameCamera(m_document, camera->name, text);
    } else if (text != m_document.scene().objectName(place)) {
        m_document.edit("Rename Prop", [&](Scene& scene) { scene.objects[place].name = text.trimmed(); });
    } else {
        const bool visible = item->checkState(0) == Qt::Checked;
        m_document.edit(visible ? "Show" : "Hide", [&](Scene& scene) { scene.objects[place].visible = visible; });
    }
    refresh();
}

void SetList::showMenu(QPoint place) {
    select(m_list->itemAt(place));
    QMenu* menu = makeContextMenu(this);
    m_actions.fill(*menu);
    menu->addSeparator();
    menu->addMenu(m_add);
    menu->popup(m_list->viewport()->mapToGlobal(place));
}

} // namespace lb
