#include "panels/file_choices.h"

#include "editors/parameter_row.h"
#include "scene/parameters.h"
#include "widgets/theme.h"

#include <QCheckBox>

namespace lb {
namespace {

void showChoices(QComboBox& box, const QStringList& choices, qsizetype chosen) {
    if (box.property("choices").toStringList() != choices) {
        box.setProperty("choices", choices);
        box.clear();
        box.addItems(choices);
    }
    box.setCurrentIndex(int(std::max<qsizetype>(chosen, 0)));
}

} // namespace

FileChoices::FileChoices(Document& document)
    : m_document(document), m_form(new QFormLayout(this)), m_entries(addChoice("entry", "Mesh")),
      m_variants(addChoice("variant", "Variant")), m_assumptions(new QVBoxLayout) {
    m_form->setContentsMargins(0, 0, 22, 0); // In line with the rows that have a reset button.
    m_form->addRow(m_assumptions);
    connect(m_entries, &QComboBox::activated, this, [this] {
        m_document.editAsModel("Choose Mesh", [&](Scene& scene) {
            scene.model().entry = m_entries->currentText();
            scene.model().variant.clear();
            scene.model().materials.clear();
            scene.model().ownMaterials.clear();
            if (m_document.selection().object() == 0)
                scene.camera = framed(scene.camera, m_document.stage().model().bounds, 1);
        });
    });
    connect(m_variants, &QComboBox::activated, this, [this](int index) {
        m_document.editAsModel("Choose Variant", [&](Scene& scene) {
            scene.model().variant = index == 0 ? QString() : m_variants->currentText();
        });
    });
}

QComboBox* FileChoices::addChoice(const QString& key, const QString& label) {
    auto* box = new QComboBox;
    box->setObjectName("model." + key);
    box->setAccessibleName(label);
    box->setToolTip(plainTip(objectParameters().find(key)->help));
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QLabel* name = plainLabel(label);
    name->setMinimumWidth(labelWidth(*this));
    m_form->addRow(name, box);
    return box;
}

void FileChoices::listAssumptions(const MeshAsset& asset) {
    QStringList keys;
    for (const Assumption& assumption : asset.assumptions)
        keys << assumption.key;
    if (std::exchange(m_listedAssumptions, keys) == keys)
        return;
    while (const std::unique_ptr<QLayoutItem> item{m_assumptions->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    if (!keys.isEmpty())
        m_assumptions->addWidget(plainLabel("Assumed about this file:", "hint"));
    for (const Assumption& assumption : asset.assumptions) {
        auto* line = new QWidget;
        auto* box = new QCheckBox;
        box->setObjectName(assumption.key);
        box->setAccessibleName(assumption.text);
        line->setToolTip(
            plainTip("Untick it to read the file literally. Its key in model.literal is " + assumption.key + '.'));
        QLabel* text = plainLabel(assumption.text); // A check box cannot wrap its own.
        text->setWordWrap(true);
        auto* layout = new QHBoxLayout(line);
        layout->setContentsMargins({});
        layout->addWidget(box, 0, Qt::AlignTop);
        layout->addWidget(text, 1);
        m_assumptions->addWidget(line);
        connect(box, &QCheckBox::clicked, this, [this, key = assumption.key](bool assumed) {
            m_document.editAsModel(assumed ? "Make Assumption" : "Refuse Assumption", [&](Scene& scene) {
                scene.model().literal.removeAll(key);
                if (!assumed)
                    scene.model().literal << key;
            });
        });
    }
}

void FileChoices::refresh() {
    const MeshAsset& asset = *m_document.stagedObject().asset;
    const SceneObject& model = m_document.object();
    showChoices(*m_entries, asset.entries, asset.entries.indexOf(model.entry));
    showChoices(*m_variants, QStringList{"Default"} + asset.variants, asset.variants.indexOf(model.variant) + 1);
    for (QComboBox* box : {m_entries, m_variants})
        m_form->setRowVisible(box, box->count() > 1);
    listAssumptions(asset);
    for (QCheckBox* box : findChildren<QCheckBox*>())
        box->setChecked(!model.literal.contains(box->objectName()));
    setVisible(m_entries->count() > 1 || m_variants->count() > 1 || !asset.assumptions.empty());
}

} // namespace lb
