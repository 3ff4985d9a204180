#pragma once

#include "panels/panel.h"

namespace lb {

/// The shape, size and place of the selected object.
class ObjectPanel : public Panel {
    Q_OBJECT
public:
    /// `transforms` are the commands that show the handles to move, turn and scale.
    ObjectPanel(Document& document, const QList<QAction*>& transforms);

Q_SIGNALS:
    /// A mesh file is only taken once it has loaded, which is not this panel's job.
    void meshChosen(const QString& path);

private:
    void chooseShape(const Value& value);
    void addTitle(const QList<QAction*>& transforms);
    void addCounts();
    void addFileContents();
};

} // namespace lb
