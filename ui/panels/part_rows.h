#pragma once

#include "stage/stage.h"

#include <QTreeWidgetItem>

// The rows of an object's parts, under its row in the scene's list. Parts of one name share a row.

namespace lb {

/// Makes them only while the object's row is expanded, as a mesh may have thousands.
void showPartRows(QTreeWidgetItem& objectRow, StageObject object);
/// Null if there is none of that name, or they are folded away.
QTreeWidgetItem* findPartRow(const QTreeWidgetItem& objectRow, const QString& name);
QString materialOfPartRow(const QTreeWidgetItem& row);
/// Shows or hides the part as its row is ticked.
void applyPartRow(const QTreeWidgetItem& row, SceneObject& object);

} // namespace lb
