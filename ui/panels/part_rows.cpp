#include "panels/part_rows.h"

#include "widgets/theme.h"

namespace lb {
namespace {

constexpr int materialRole = Qt::UserRole + 1;
constexpr int startsHiddenRole = Qt::UserRole + 2;
constexpr int meshRole = Qt::UserRole + 3;

void makePartRows(QTreeWidgetItem& objectRow, const StageObject& object) {
    QHash<QString, QTreeWidgetItem*> byName;
    QList<QTreeWidgetItem*> rows;
    for (const Part& part : object.mesh->parts) {
        QTreeWidgetItem*& row = byName[part.name];
        if (!row) {
            rows << (row = new QTreeWidgetItem({part.name}));
            row->setData(0, materialRole, object.asset->materials[part.material].name);
            row->setData(0, startsHiddenRole, part.aside != Aside::No);
            row->setForeground(1, theme::quiet);
            row->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
            row->setToolTip(1, plainTip("How many triangles, lines or points it has."));
        }
        row->setData(1, Qt::DisplayRole, row->data(1, Qt::DisplayRole).toUInt() + part.count / uint(part.primitive));
    }
    objectRow.addChildren(rows);
}

} // namespace

void showPartRows(QTreeWidgetItem& objectRow, StageObject object) {
    const std::vector<Part>& parts = object.mesh->parts;
    object.visible = true; // The ticks are the parts' own.
    const bool isWorthListing = std::ranges::any_of(
        parts, [&](const Part& part) { return part.name != parts.front().name || !object.shows(part); });
    objectRow.setChildIndicatorPolicy(isWorthListing ? QTreeWidgetItem::ShowIndicator
                                                     : QTreeWidgetItem::DontShowIndicatorWhenChildless);
    const std::shared_ptr<const Mesh> mesh = object.pose ? object.restMesh() : object.mesh;
    if (objectRow.data(0, meshRole).value<std::weak_ptr<const Mesh>>().lock() != mesh) {
        qDeleteAll(objectRow.takeChildren());
        objectRow.setData(0, meshRole, QVariant::fromValue(std::weak_ptr(mesh)));
    }
    if (!objectRow.isExpanded())
        return;
    if (objectRow.childCount() == 0 && isWorthListing)
        makePartRows(objectRow, object);
    for (int index = 0; index < objectRow.childCount(); ++index) {
        QTreeWidgetItem* row = objectRow.child(index);
        const Part listed{.name = row->text(0),
                          .aside = row->data(0, startsHiddenRole).toBool() ? Aside::ByFile : Aside::No};
        row->setCheckState(0, object.shows(listed) ? Qt::Checked : Qt::Unchecked);
    }
}

QTreeWidgetItem* findPartRow(const QTreeWidgetItem& objectRow, const QString& name) {
    for (int index = 0; objectRow.isExpanded() && !name.isEmpty() && index < objectRow.childCount(); ++index)
        if (objectRow.child(index)->text(0) == name)
            return objectRow.child(index);
    return nullptr;
}

QString materialOfPartRow(const QTreeWidgetItem& row) {
    return row.data(0, materialRole).toString();
}

void applyPartRow(const QTreeWidgetItem& row, SceneObject& object) {
    const bool shown = row.checkState(0) == Qt::Checked;
    object.hidden.removeAll(row.text(0));
    object.shown.removeAll(row.text(0));
    if (shown == row.data(0, startsHiddenRole).toBool())
        (shown ? object.shown : object.hidden) << row.text(0);
}

} // namespace lb
