#include "presets/save_preset_dialog.h"

#include "editors/choice_editors.h"
#include "presets/thumbnails.h"
#include "scene/material_inputs.h"
#include "widgets/theme.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>

namespace lb {

SavePresetDialog::SavePresetDialog(Document& document, PresetParts parts, const QStringList& categories,
                                   const QStringList& folders, QWidget* parent)
    : QDialog(parent), m_document(document), m_material(narrowComboBox("Material to save")),
      m_folder(narrowComboBox("Library to save in")), m_note(plainLabel({}, "hint")),
      m_drawing(*document.renderQueue()) {
    setWindowTitle("Save Preset");
    m_name->setAccessibleName("Name");
    m_name->setMinimumWidth(fontMetrics().averageCharWidth() * 40);
    m_description->setAccessibleName("Description");
    m_description->setPlaceholderText("Shown as its tooltip, and found by the search");
    m_category->setEditable(true);
    m_category->addItems(QStringList{QString()} + categories);
    m_category->lineEdit()->setAccessibleName("Category");
    m_category->setToolTip(plainTip("The Presets panel can list one category alone. Choose one, or type a new one."));
    m_material->addItems(materialsToChooseFrom(document));
    m_material->setToolTip(plainTip("The selected materials differ, and a material preset holds one."));
    m_folder->addItem("My own presets");
    for (const QString& each : folders)
        m_folder->addItem(QDir::toNativeSeparators(each), each);
    m_thumbnail->setAccessibleName("Thumbnail");
    m_thumbnail->setFixedSize(Thumbnails::size);
    m_note->setObjectName("presetNote");
    m_boundMaps->setToolTip(plainTip("Baked occlusion, and maps on the second set of UVs, stain any other mesh."));

    auto* form = new QFormLayout;
    form->addRow("&Name", m_name);
    form->addRow("&Description", m_description);
    form->addRow("&Category", m_category);
    form->addRow("&Material", m_material);
    form->addRow("Save &in", m_folder);
    form->setRowVisible(m_folder, !folders.isEmpty());
    auto* top = new QHBoxLayout;
    top->addLayout(form, 1);
    top->addWidget(m_thumbnail, 0, Qt::AlignTop);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
    m_save = buttons->button(QDialogButtonBox::Save);
    m_save->setDefault(true);
    if (isInspecting(document.scene())) {
        QPushButton* capture = buttons->addButton("Capture as a Lesson Step", QDialogButtonBox::ResetRole);
        capture->setAutoDefault(false);
        capture->setToolTip(plainTip("A step keeps all that is shown now, with the mesh, and can be presented."));
        connect(capture, &QPushButton::clicked, this, [this] { done(capturesStep); });
    }
    auto* column = new QVBoxLayout(this);
    column->addLayout(top);
    column->addWidget(plainLabel("It holds", "heading"));
    column->addLayout(makeTickBoxes(parts));
    column->addWidget(m_boundMaps);
    column->addWidget(m_note);
    column->addWidget(buttons);
    column->setSizeConstraint(QLayout::SetFixedSize);

    const auto followChoices = [this, form] {
        form->setRowVisible(m_material, choices().parts == PresetPart::Materials && m_material->count() > 1);
        refresh();
        drawThumbnail();
    };
    for (QCheckBox* box : findChildren<QCheckBox*>())
        connect(box, &QCheckBox::toggled, this, followChoices);
    connect(m_material, &QComboBox::activated, this, followChoices);
    connect(m_name, &QLineEdit::textChanged, this, &SavePresetDialog::refresh);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    followChoices();
    m_name->setFocus();
}

QLayout* SavePresetDialog::makeTickBoxes(PresetParts ticked) {
    auto* grid = new QGridLayout;
    const auto add = [&](PresetPart part, const QString& text, const QString& help) {
        auto* box = new QCheckBox(text);
        box->setToolTip(plainTip(help));
        box->setChecked(ticked.testFlag(part));
        grid->addWidget(box, int(m_parts.size()) % 3, int(m_parts.size()) / 3);
        m_parts[part] = box;
    };
    add(PresetPart::Lights, "Lights", "All lights, and the ambient light.");
    add(PresetPart::Environment, "Environment", "The panorama or sky that lights the model.");
    add(PresetPart::Background, "Background and ground",
        "The background's colour or plate, the ground and the occlusion.");
    add(PresetPart::Display, "Display", "Exposure, white balance, tone map, encoding, dithering and samples.");
    add(PresetPart::Shading, "Shading",
        "The reflection model, the interpolation, and whether light is traced or baked.");
    add(PresetPart::Camera, "Camera", "The view, the named cameras and the size of the picture.");
    add(PresetPart::Set, "The set",
        "The props. They and the lights are fitted to the model that the preset is applied to.");
    add(PresetPart::Materials, "Materials",
        "Ticked alone, it saves the selected material. Otherwise it saves all of the model's, under their names.");
    add(PresetPart::Inspection, "What is being inspected",
        "The view of a term, the probe, comparisons and their reference, mistakes and the orbit.");
    return grid;
}

DraftChoices SavePresetDialog::choices() const {
    DraftChoices chosen{.material = m_material->currentText(), .keepsBoundMaps = m_boundMaps->isChecked()};
    for (const auto& [part, box] : m_parts)
        chosen.parts.setFlag(part, box->isChecked());
    return chosen;
}

PresetDraft SavePresetDialog::draft() const {
    PresetDraft made = draftOf(m_document, choices());
    made.name = m_name->text().trimmed();
    made.description = m_description->text().trimmed();
    made.category = m_category->currentText().trimmed();
    return made;
}

void SavePresetDialog::refresh() {
    const DraftChoices chosen = choices();
    QStringList bound;
    for (const auto& [name, material] : draftOf(m_document, {chosen.parts, chosen.material}).materials)
        for (const QString& slot : material.leftOutMaps)
            bound << mapSlot(slot).label.toLower();
    bound.removeDuplicates();
    QStringList notes;
    if (!bound.isEmpty() && !chosen.keepsBoundMaps)
        notes << "These maps were made for this mesh alone, so they are left out: " + bound.join(", ") + '.';
    if (isInspecting(m_document.scene()) && chosen.parts != PresetPart::Materials)
        notes << (chosen.parts.testFlag(PresetPart::Inspection)
                      ? "For a stage of a demo, a lesson's step is better: it keeps the mesh too, and can be presented."
                      : "What is being inspected now is left out. Tick it, or capture all that you see as a lesson's "
                        "step.");
    m_note->setText(notes.join('\n'));
    m_note->setVisible(!notes.isEmpty());
    m_boundMaps->setVisible(!bound.isEmpty());
    m_save->setEnabled(!m_name->text().trimmed().isEmpty() && chosen.parts);
}

void SavePresetDialog::drawThumbnail() {
    m_drawing.start(
        [this, shown = draft()](Renderer& renderer, Progress& progress) {
            FileBatch batch(progress);
            return shown.json({batch, m_scratch.path()})
                .and_then([&](const Json& json) {
                    return batch.commit().and_then([&] { return presetFrom({m_scratch.filePath("draft"), json}); });
                })
                .and_then([&](const Preset& preset) {
                    return renderThumbnail(renderer, m_document.live().loader(), preset, progress);
                });
        },
        [this](const Result<QImage>& picture) {
            m_thumbnail->setPixmap(QPixmap::fromImage(picture.value_or(QImage())));
        });
}

} // namespace lb
