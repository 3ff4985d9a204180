#pragma once

#include "panels/selection_actions.h"

#include <QTreeWidget>

namespace lb {

/// The model, the props and the cameras, under their buttons. It is only as high as its rows.
class SetList : public QWidget {
    Q_OBJECT
public:
    SetList(Document& document, const QList<QAction*>& transforms);

    void renameSelected();

private:
    QLayout* makeToolbar(const QList<QAction*>& transforms);
    void refresh();
    void showRow(int row, const QString& name, const QString& iconName, std::optional<bool> visible,
                 const QString& note);
    /// Null for an object's row.
    const NamedCamera* cameraOf(QTreeWidgetItem* item) const;
    void select(QTreeWidgetItem* item);
    void lookThroughCameraOf(QTreeWidgetItem* item);
    void takeItem(QTreeWidgetItem* item);
    void showMenu(QPoint place);

    Document& m_document;
    SelectionActions m_actions;
    QTreeWidget* m_list;
    QMenu* m_add;
};

} // namespace lb
