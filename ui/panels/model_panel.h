#pragma once

#include "panels/panel.h"

#include <QTreeWidget>

namespace lb {

class ModelPanel : public Panel {
    Q_OBJECT
public:
    explicit ModelPanel(Document& document);

Q_SIGNALS:
    /// A mesh file is only taken once it has loaded, which is not this panel's job.
    void meshChosen(const QString& path);

private:
    void addParts();
    void addFileContents();
    void showParts();

    QTreeWidget* m_parts;
    std::weak_ptr<const Mesh> m_listed;
};

} // namespace lb
