#pragma once

#include "panels/selection_actions.h"

#include <QTreeWidget>

namespace lb {

/// The model and the props with their parts, the lights and the cameras, under the buttons that add and remove them.
class SceneList : public QWidget {
    Q_OBJECT
public:
    explicit SceneList(Document& document);
    QSize sizeHint() const override;

    void renameSelected();

Q_SIGNALS:
    /// A row was chosen here, even the one that was selected already.
    void chosen();

private:
    /// What a row at the top level stands for.
    struct Entry {
        Selected kind;
        size_t place;
    };

    QLayout* makeToolbar();
    void refresh();
    QTreeWidgetItem* showRow(int row, const QString& name, const QString& iconName, std::optional<bool> isOn,
                             const QString& note);
    QTreeWidgetItem* selectedRow() const;
    /// That of its object for a part's row.
    Entry entryOf(QTreeWidgetItem* item) const;
    void choose(QTreeWidgetItem* item);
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
