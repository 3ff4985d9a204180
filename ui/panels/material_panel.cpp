#include "panels/material_panel.h"

#include "document/overlay_edits.h"
#include "editors/choice_editors.h"
#include "panels/decal_section.h"
#include "panels/fit_dialog.h"
#include "panels/material_actions.h"
#include "panels/overlay_section.h"
#include "pictures/texture_sets.h"
#include "scene/overlay_editing.h"
#include "stage/decal_placing.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"

#include <QMenu>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QScreen>

namespace lb {
namespace {

const Parameter& materialParameter(const QString& key) {
    return *findParameter(Scope::Material, key);
}

/// Under its layer's heading, "Coat roughness" can do without its first word.
QString labelWithinLayer(const QString& label, const QWidget& row) {
    const QString rest = label.section(' ', 1);
    const bool fits = row.fontMetrics().horizontalAdvance(label) + 2 <= labelWidth(row);
    return fits || rest.isEmpty() ? label : rest.left(1).toUpper() + rest.mid(1);
}

} // namespace

MaterialPanel::MaterialPanel(Document& document) : Panel(document), m_materials(narrowComboBox("Material to edit")) {
    follow([this] { showLayers(); }); // Before the rows, which ask it what is shown.
    addChooser();
    addSurface();
    addLayers();
    addStacks();
    addMaps();
    addCoverage();
    addFooter();
    showLayers();
}

void MaterialPanel::addChooser() {
    m_materials->setToolTip(plainTip("The material to edit. Clicking a part in the viewport picks its material."));
    addActions(makeMaterialActions(document(), this));
    QToolButton* commands = iconButton("more", "Copy, paste or split the material");
    auto* menu = new QMenu(commands);
    menu->setToolTipsVisible(true);
    menu->addActions(actions());
    commands->setMenu(menu);
    commands->setPopupMode(QToolButton::InstantPopup);
    addLine({m_materials, commands})->layout()->setContentsMargins(0, 4, 6, 4);
    connect(m_materials, &QComboBox::activated, this,
            [this] { document().selection().selectMaterial(m_materials->currentData().toString()); });
    follow([this] { showMaterials(); });
}

void MaterialPanel::addSurface() {
    const Condition isClassic = [this] { return !isAllPbr(); };
    for (const Parameter* parameter : parametersOf(Scope::Material)) {
        if (parameter->group != "Surface")
            continue;
        const auto reworded = inArtistsWords(*parameter);
        add(makeRow(*parameter, reworded || parameter->key == "ambient" ? isClassic : Condition()));
        if (!reworded)
            continue;
        ParameterRow* made = makeRow(*reworded, std::not_fn(isClassic));
        add(made);
        if (parameter->key == "emissive")
            holdBack(made, Shown::UnderMore, {}, [made] { return made->isInEffect(); });
    }
    auto* fit = new QPushButton("Fit a reflection model…");
    fit->setToolTip(plainTip("Finds the values with which each reflection model comes nearest to the measurement."));
    addAfter(row("material.measured"), fit);
    connect(fit, &QPushButton::clicked, this, [this] {
        FitDialog dialog(document(), this);
        connect(&dialog, &FitDialog::presetSaved, this, &MaterialPanel::presetSaved);
        dialog.exec();
    });
    follow([this, fit] { fit->setVisible(document().stage().measurementOf(document().shownMaterial()) != nullptr); });
}

void MaterialPanel::addLayers() {
    auto* button = new QPushButton(icon("add"), "Add layer");
    button->setToolTip(plainTip("Adds a coat, sheen, glass, scattering or another layer to the material."));
    auto* menu = new QMenu(button);
    menu->setToolTipsVisible(true);
    button->setMenu(menu);
    for (const LayerSection& layer : layerSections()) {
        LayerBox& box = m_layers.emplace_back(LayerBox{&layer, new Section(layer.label, layer.help)});
        if (!layer.keys.filter("Map").isEmpty())
            box.allMaps = addFoldButton(*box.section, "picture", layer.label + " maps");
        connect(box.section->addButton("close", "Remove " + layer.label), &QToolButton::clicked, this,
                [this, &box] { removeLayer(box); });
        add(box.section);
        QAction* action = menu->addAction(layer.label, this, [this, &box] { addLayer(box); });
        action->setToolTip(plainTip(layer.help));
        connect(menu, &QMenu::aboutToShow, action, [action, &box] { action->setEnabled(!box.isShown); });
    }
    addLine({button, makeOverlayButton()})->layout()->setContentsMargins(0, 6, 6, 0);
}

QPushButton* MaterialPanel::makeOverlayButton() {
    auto* button = new QPushButton(icon("add"), "Add overlay");
    button->setToolTip(
        plainTip("Adds wear, dirt, dust or a decal. You can also drag a material here from the Presets panel."));
    auto* menu = new QMenu(button);
    menu->setToolTipsVisible(true);
    button->setMenu(menu);
    const std::vector<Choice>& masks = overlayParameters().find("mask")->choices;
    for (size_t kind = 0; kind < masks.size(); ++kind)
        menu->addAction(masks[kind].label, this,
                        [this, kind] {
                            addOverlays(document(), "Add Overlay",
                                        {startingOverlay(MaskKind(kind), document().shownMaterial())});
                            scrollIntoView(m_overlays);
                        })
            ->setToolTip(plainTip(masks[kind].help));
    menu->addSeparator();
    menu->addAction(
            icon("picture"), "Decal…", this,
            [this] {
                const auto ray =
                    rayForDecal(document().stage(), document().selection().object(), document().selection().material());
                if (!ray)
                    return Q_EMIT document().noticed(
                        "A decal goes onto the selected material. Turn the view so that you can see it.");
                if (const QString picture = askOpenPath(this, "Add Decal", {fileFilter("Pictures", pictureSuffixes())});
                    !picture.isEmpty())
                    addDecal(document(), picture, *ray);
            })
        ->setToolTip(plainTip("Projects a picture, such as a label, onto the object. You can also drop one on it."));
    return button;
}

void MaterialPanel::addStacks() {
    m_overlays = new OverlaySection(document());
    auto* decals = new DecalSection(document());
    for (StackSection* section : std::initializer_list<StackSection*>{m_overlays, decals}) {
        add(section);
        connect(&document(), &Document::changed, section, [section](Changes changes) {
            if (changes.testAnyFlags(Change::Objects | Change::Assets | Change::Selection | Change::Settings))
                section->refresh();
        });
        section->refresh();
    }
    connect(&document().selection(), &Selection::changed, decals, [this, decals] {
        if (document().selection().decal())
            scrollIntoView(decals);
    });
}

void MaterialPanel::addMaps() {
    auto* section = new Section("Maps", "Pictures that vary the material over the surface.");
    add(section);
    const QStringList usual{"diffuseMap", "specularMap", "normalMap"};
    for (const MaterialInput& input : materialInputs())
        if (input.map && !input.isLayers && input.group != "Scattering")
            section->add(makeSlot(
                *input.map, [this, isUsual = usual.contains(input.map->key)] { return isUsual || isUnfolded(); }));
    for (const Parameter* parameter : parametersOf(Scope::Material))
        if (parameter->group == "Maps")
            section->add(makeRow(*parameter, {}));
}

void MaterialPanel::addCoverage() {
    auto* section = new Section("Coverage", "Where the surface is there at all, and from which sides.");
    add(section);
    const Condition isMore = [this] { return isUnfolded(); };
    for (const Parameter* parameter : parametersOf(Scope::Material))
        if (parameter->group == "Coverage")
            section->add(makeRow(*parameter, parameter->kind == Kind::Flag ? isMore : Condition()));
    section->add(makeRow(materialParameter("ambient"), [this] { return isUnfolded() && isAllPbr(); }));
    holdBack(section, Shown::UnderMore, {}, [this] {
        return anyShown(
            [this](const Material& each) { return document().stage().alphaMode(each) != AlphaMode::Opaque; });
    });
}

ParameterRow* MaterialPanel::makeRow(const Parameter& parameter, const Condition& isWanted) {
    auto* made = new ParameterRow(document(), Scope::Material, parameter);
    if (isWanted)
        made->isWanted = isWanted;
    made->commit = [this, parameter](const Value& value) {
        const QScopedValueRollback editing(m_isEditing, true);
        const auto* picture = parameter.key.endsWith("Map") ? std::get_if<Source>(&value) : nullptr;
        document().editMaterial((isSet(value) ? "Change " : "Reset ") + parameter.label +
                                    (parameter.key.endsWith("Map") ? " Map" : ""),
                                picture ? editsForMap(parameter.key, *picture) : MaterialEdits{{parameter.key, value}});
    };
    return made;
}

ParameterRow* MaterialPanel::makeSlot(const MapSlot& slot, const Condition& showsWhileEmpty) {
    const auto isFilled = [this, &slot] { return anyShown([&](const Material& each) { return each.has(slot.key); }); };
    ParameterRow* made = makeRow(materialParameter(slot.key), [=] { return showsWhileEmpty() || isFilled(); });
    QToolButton* settings = iconButton("sliders", slot.label + " map settings");
    made->addButton(settings);
    connect(settings, &QToolButton::clicked, this, [this, &slot, made] { showMapSettings(slot, made); });
    follow([settings, isFilled] { settings->setVisible(isFilled()); });
    return made;
}

QToolButton* MaterialPanel::addFoldButton(Section& section, const QString& iconName, const QString& name) {
    QToolButton* button = section.addButton(iconName, name);
    button->setCheckable(true);
    connect(button, &QToolButton::toggled, &section, [&section](bool unfolded) {
        std::ranges::for_each(section.findChildren<ParameterRow*>(), &ParameterRow::refresh);
        if (unfolded)
            scrollIntoView(&section);
    });
    return button;
}

void MaterialPanel::fillLayer(LayerBox& box) {
    for (const QString& key : box.layer->keys) {
        const Parameter& parameter = materialParameter(key);
        const LayerSection* other = sectionSharing(key, *box.layer);
        const LayerBox* earlier = other && other < box.layer ? &boxOf(other) : nullptr;
        ParameterRow* made =
            parameter.kind == Kind::Source
                ? makeSlot(mapSlot(key), [&box] { return box.allMaps->isChecked(); })
                : makeRow(parameter, [&box, earlier] { return box.isShown && !(earlier && earlier->isShown); });
        box.section->add(made);
        made->setLabel(labelWithinLayer(parameter.label, *made));
        made->refresh();
    }
}

MaterialPanel::LayerBox& MaterialPanel::boxOf(const LayerSection* layer) {
    return *std::ranges::find(m_layers, layer, &LayerBox::layer);
}

void MaterialPanel::addLayer(LayerBox& box) {
    const QScopedValueRollback editing(m_isEditing, true);
    QStringList notes;
    document().editAsModel("Add " + box.layer->label, [&](Scene& scene) {
        notes = lb::addLayer(scene, document().selection().material(), document().shownMaterials(), *box.layer);
    });
    if (!notes.isEmpty())
        Q_EMIT document().noticed(notes.join(' '));
    scrollIntoView(box.section);
}

void MaterialPanel::removeLayer(LayerBox& box) {
    const QScopedValueRollback editing(m_isEditing, true);
    QStringList keys = box.layer->keys;
    keys.removeIf([&](const QString& key) {
        const LayerSection* other = sectionSharing(key, *box.layer);
        return other && boxOf(other).isShown;
    });
    box.isShown = false;
    document().editObject("Remove " + box.layer->label, [&](SceneObject& object) {
        clearKeys(object, materialTarget(*document().stagedObject().asset, document().selection().material()), keys);
    });
    showLayers(); // Its values may all have been at their defaults, and then nothing changed.
    std::ranges::for_each(findChildren<ParameterRow*>(), &ParameterRow::refresh);
}

/// A layer stays while its values are being edited, even at 0. It goes once the material is changed from elsewhere.
void MaterialPanel::showLayers() {
    const bool keeps = m_isEditing || (m_lastSelected == document().selection().material() &&
                                       m_lastShown == document().shownMaterials());
    m_lastSelected = document().selection().material();
    m_lastShown = document().shownMaterials();
    for (LayerBox& box : m_layers) {
        const Field<Material>& first = *materialParameters().find(box.layer->keys.first());
        box.isShown = anyShown([&](const Material& each) {
            return first.applies(each, document().scene()) && ((keeps && box.isShown) || hasLayer(each, *box.layer));
        });
        if (box.isShown && !std::exchange(box.hasRows, true))
            fillLayer(box);
        box.section->setVisible(box.isShown);
    }
}

void MaterialPanel::showMapSettings(const MapSlot& slot, const QWidget* below) {
    auto* popup = new QFrame(this, Qt::Popup);
    popup->setAttribute(Qt::WA_DeleteOnClose);
    popup->setProperty("role", "popup");
    auto* column = new QVBoxLayout(popup);
    column->setSpacing(4);
    for (const Parameter* parameter : parametersOf(Scope::Material))
        if (parameter->group == slot.key && parameter->key != slot.key)
            column->addWidget(makeRow(*parameter, {}));
    popup->resize(width(), popup->sizeHint().height());
    QPoint corner = below->mapToGlobal(QPoint(below->width() - width(), below->height()));
    corner.setY(std::min(corner.y(), screen()->availableGeometry().bottom() - popup->height()));
    popup->move(corner);
    popup->show();
}

void MaterialPanel::showMaterials() {
    QStringList names;
    for (const MeshMaterial& material : document().stagedObject().asset->materials)
        names << material.name;
    // A prop's are listed under its name, so that it is plain whose they are.
    const QString owner = document().selection().object() == 0
                              ? QString()
                              : document().scene().objectName(document().selection().object());
    const auto titled = [&](const QString& text) {
        return owner.isEmpty() || owner == text ? text : owner + ": " + text;
    };
    if (const QStringList listed = names + QStringList{owner}; std::exchange(m_names, listed) != listed) {
        m_materials->clear();
        m_materials->addItem(titled(names.size() == 1 ? names.first() : QString("All %1 materials").arg(names.size())));
        if (names.size() > 1)
            for (const QString& name : names)
                m_materials->addItem(titled(name), name);
    }
    m_materials->setEnabled(names.size() > 1);
    m_materials->setCurrentIndex(int(names.indexOf(document().selection().material())) + 1);
}

bool MaterialPanel::anyShown(const std::function<bool(const Material&)>& holds) const {
    return std::ranges::any_of(document().shownMaterials(), holds);
}

bool MaterialPanel::isAllPbr() const {
    return !anyShown([this](const Material& each) { return document().scene().reflectionOf(each) != "pbr"; });
}

} // namespace lb
