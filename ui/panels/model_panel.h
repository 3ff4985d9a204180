#pragma once

#include "panels/panel.h"

#include <QTreeWidget>

namespace lb {

/// The shape, parts and place of the selected object, under the list that selects it.
class ModelPanel : public Panel {
    Q_OBJECT
public:
    ModelPanel(Document& document, QWidget* list);

Q_SIGNALS:
    /// A mesh file is only taken once it has loaded, which is not this panel's job.
    void meshChosen(const QString& path);

private:
    void chooseShape(const Value& value);
    void addParts();
    void addFileContents();
    void showParts();

    QTreeWidget* m_parts;
    std::weak_ptr<const Mesh> m_listed;
};

} // namespace lb
