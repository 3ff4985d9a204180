#pragma once

#include "document/document.h"

#include <QMenu>

namespace lb {

/// The commands on a selected object, light or camera. Their keys work in the widgets that they are added to.
class SelectionActions : public QObject {
    Q_OBJECT
public:
    /// `kind` says which of the document's choices they are for at the moment.
    SelectionActions(Document& document, std::function<Selected()> kind, QObject* parent);

    /// Those that have keys.
    QList<QAction*> common() const { return {duplicate, rename, remove, drop}; }
    /// Adds the commands that suit what is selected.
    void fill(QMenu& menu) const;

    QAction* duplicate;
    QAction* rename; ///< It only signals: a list does the renaming.
    QAction* remove;
    QAction* drop;

private:
    QAction* make(const QString& iconName, const QString& text, const QKeySequence& keys, const QString& help,
                  const std::function<void()>& run);
    /// The lights, each ticked unless it skips the object or part of that name.
    void addLinkMenu(QMenu& menu, const QString& title, const QString& name) const;
    void addCameraCommands(QMenu& menu) const;
    void refresh();

    Document& m_document;
    std::function<Selected()> m_kind;
};

/// The kinds of light, the built-in props, a mesh file and a camera.
QMenu* makeAddMenu(Document& document, QWidget* parent);

/// An empty menu that shows tooltips and deletes itself when it closes.
QMenu* makeContextMenu(QWidget* parent);

} // namespace lb
