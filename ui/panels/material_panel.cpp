#include "panels/material_panel.h"

#include "editors/choice_editors.h"
#include "pictures/texture_sets.h"
#include "widgets/theme.h"

#include <QScreen>

namespace lb {

MaterialPanel::MaterialPanel(Document& document) : Panel(document), m_materials(narrowComboBox("Material to edit")) {
    m_materials->setToolTip(plainTip("The material to edit. Clicking a part in the viewport picks its material."));
    addLine({m_materials})->layout()->setContentsMargins(0, 4, 6, 4);
    addGroup(Scope::Material, "Surface", {});
    addHeading("Maps");
    for (const MaterialInput& input : materialInputs())
        if (input.map && !input.isLayers)
            addSlot(*input.map);
    addGroup(Scope::Material, "Coverage", "Coverage");

    connect(m_materials, &QComboBox::activated, this,
            [this] { this->document().selectMaterial(m_materials->currentData().toString()); });
    follow([this] { showMaterials(); });
}

void MaterialPanel::addSlot(const MapSlot& slot) {
    ParameterRow* slotRow = addRow(Scope::Material, slot.key);
    QToolButton* settings = iconButton("sliders", slot.label + " map settings");
    slotRow->addButton(settings);
    slotRow->commit = [this, slot](const Value& value) {
        if (isSet(value))
            document().editMaterial("Change Map", editsForMap(slot.key, std::get<Source>(value)));
        else
            document().editMaterial("Reset Map", {{slot.key, value}});
    };
    connect(settings, &QToolButton::clicked, this, [this, slot, slotRow] { showMapSettings(slot, slotRow); });
    follow([this, slot, settings] { settings->setEnabled(document().shownMaterial().has(slot.key)); });
}

void MaterialPanel::showMapSettings(const MapSlot& slot, const QWidget* below) {
    auto* popup = new QFrame(this, Qt::Popup);
    popup->setAttribute(Qt::WA_DeleteOnClose);
    popup->setProperty("role", "popup");
    auto* column = new QVBoxLayout(popup);
    column->setSpacing(4);
    for (const Parameter* parameter : parametersOf(Scope::Material))
        if (parameter->group == slot.key && parameter->key != slot.key)
            column->addWidget(new ParameterRow(document(), Scope::Material, parameter->key));
    popup->resize(width(), popup->sizeHint().height());
    QPoint corner = below->mapToGlobal(QPoint(below->width() - width(), below->height()));
    corner.setY(std::min(corner.y(), screen()->availableGeometry().bottom() - popup->height()));
    popup->move(corner);
    popup->show();
}

void MaterialPanel::showMaterials() {
    QStringList names;
    for (const MeshMaterial& material : document().stage().model().asset->materials)
        names << material.name;
    if (std::exchange(m_names, names) != names) {
        m_materials->clear();
        m_materials->addItem(names.size() == 1 ? names.first() : QString("All %1 materials").arg(names.size()));
        if (names.size() > 1)
            for (const QString& name : names)
                m_materials->addItem(name, name);
    }
    m_materials->setEnabled(names.size() > 1);
    m_materials->setCurrentIndex(int(names.indexOf(document().selectedMaterial())) + 1);
}

} // namespace lb
