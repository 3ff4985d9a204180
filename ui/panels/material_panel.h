#pragma once

#include "panels/panel.h"
#include "panels/section.h"
#include "scene/material_inputs.h"

#include <QComboBox>

#include <deque>

class QPushButton;

namespace lb {

class StackSection;

/// Its actions() are the commands on a whole material.
class MaterialPanel : public Panel {
    Q_OBJECT
public:
    explicit MaterialPanel(Document& document);

Q_SIGNALS:
    void presetSaved();

private:
    using Condition = std::function<bool()>;

    struct LayerBox {
        const LayerSection* layer;
        Section* section;
        QToolButton* allMaps = nullptr;
        bool isShown = false;
        bool hasRows = false; ///< They are made when it is first shown.
    };

    void addChooser();
    void addSurface();
    void addLayers();
    QPushButton* makeOverlayButton();
    void addStacks();
    void addMaps();
    void addCoverage();

    ParameterRow* makeRow(const Parameter& parameter, const Condition& isWanted);
    ParameterRow* makeSlot(const MapSlot& slot, const Condition& showsWhileEmpty);
    QToolButton* addFoldButton(Section& section, const QString& iconName, const QString& name);
    void fillLayer(LayerBox& box);
    LayerBox& boxOf(const LayerSection* layer);
    void addLayer(LayerBox& box);
    void removeLayer(LayerBox& box);
    void showLayers();
    void showMapSettings(const MapSlot& slot, const QWidget* below);
    void showMaterials();
    bool anyShown(const std::function<bool(const Material&)>& holds) const;
    bool isAllPbr() const;

    QComboBox* m_materials;
    StackSection* m_overlays = nullptr;
    QStringList m_names;
    std::deque<LayerBox> m_layers;
    std::vector<Material> m_lastShown;
    QString m_lastSelected;
    bool m_isEditing = false; ///< The change that is under way comes from this panel.
};

} // namespace lb
