#pragma once

#include "panels/panel.h"

#include <QComboBox>

namespace lb {

class MaterialPanel : public Panel {
    Q_OBJECT
public:
    explicit MaterialPanel(Document& document);

private:
    void addSlot(const SlotInfo& slot);
    void showMapSettings(const SlotInfo& slot, const QWidget* below);
    void showMaterials();

    QComboBox* m_materials;
    QStringList m_names;
};

} // namespace lb
