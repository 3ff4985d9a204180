#pragma once

#include "panels/panel.h"
#include "scene/material_inputs.h"

#include <QComboBox>

namespace lb {

class MaterialPanel : public Panel {
    Q_OBJECT
public:
    explicit MaterialPanel(Document& document);

private:
    void addSlot(const MapSlot& slot);
    void showMapSettings(const MapSlot& slot, const QWidget* below);
    void showMaterials();

    QComboBox* m_materials;
    QStringList m_names;
};

} // namespace lb
