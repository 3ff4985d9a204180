#include "panels/presets_panel.h"

#include "base/files.h"
#include "base/text.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"

#include <QBoxLayout>
#include <QInputDialog>
#include <QMenu>
#include <QShortcut>

namespace lb {
namespace {

constexpr int ownShelf = 3; ///< After one for each PresetKind.

class PresetList : public QListWidget {
protected:
    QMimeData* mimeData(const QList<QListWidgetItem*>& items) const override {
        auto* data = new QMimeData;
        data->setData(PresetsPanel::mimeType, items.first()->data(Qt::UserRole).toString().toUtf8());
        return data;
    }
};

} // namespace

Result<QStringList> applyPreset(Document& document, const Preset& preset, const QString& material) {
    return applyChosenPreset(document.scene(), preset, material).map([&](ReadScene read) {
        // A look may have been made on another mesh.
        const std::vector<MeshMaterial>& present = document.stage().model().asset->materials;
        const auto isStranger = [&](const auto& entry) {
            return !document.scene().model().materials.contains(entry.first) &&
                   std::ranges::count(present, entry.first, &MeshMaterial::name) == 0;
        };
        if (read.scene.model().source == document.stage().scene.model().source &&
            std::erase_if(read.scene.model().materials, isStranger) > 0)
            read.warnings << inQuotes(preset.name) + " has materials that this mesh has not; those were left out.";
        document.edit("Apply " + plainMenuText(preset.name), [&](Scene& scene) { scene = read.scene; });
        return read.warnings;
    });
}

Result<QStringList> applyPresetToProp(Document& document, const Preset& preset, size_t object,
                                      const QString& material) {
    if (object >= document.scene().objects.size()) // The stage may still be that of another scene.
        return {};
    Scene alone;
    alone.model() = document.scene().objects[object];
    return applyChosenPreset(alone, preset, material).map([&](const ReadScene& read) {
        document.edit("Apply " + plainMenuText(preset.name), [&](Scene& scene) {
            scene.objects[object].material = read.scene.model().material;
            scene.objects[object].materials = read.scene.model().materials;
        });
        return read.warnings;
    });
}

PresetsPanel::PresetsPanel(Document& document)
    : m_document(document), m_thumbnails(document), m_shelves(new QTabBar), m_list(new PresetList) {
    for (const char* shelf : {"Lighting", "Materials", "Looks", "Mine"})
        m_shelves->addTab(shelf);
    m_shelves->setAccessibleName("Kinds of preset");
    const QSize picture = Thumbnails::size / 2;
    const QSize cell = picture + QSize(20, fontMetrics().height() + 12);
    m_list->setObjectName("presetList");
    m_list->setAccessibleName("Presets");
    m_list->setViewMode(QListView::IconMode);
    m_list->setResizeMode(QListView::Adjust);
    m_list->setDragDropMode(QAbstractItemView::DragOnly);
    m_list->setIconSize(picture);
    m_list->setGridSize(cell);
    m_list->setMinimumHeight(cell.height() + 2);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 0, 6, 6);
    layout->setSpacing(4);
    layout->addLayout(makeToolbar());
    layout->addWidget(m_list);

    connect(m_shelves, &QTabBar::currentChanged, this, &PresetsPanel::showPresets);
    connect(m_list, &QListWidget::itemClicked, this, &PresetsPanel::apply);
    connect(m_list, &QListWidget::itemActivated, this, &PresetsPanel::apply);
    connect(&m_thumbnails, &Thumbnails::ready, this, [this](const QString& path, const QImage& image) {
        QIcon thumbnail(QPixmap::fromImage(image));
        thumbnail.addPixmap(QPixmap::fromImage(image), QIcon::Selected); // Or the selection would tint it.
        for (int index = 0; index < m_list->count(); ++index)
            if (m_list->item(index)->data(Qt::UserRole) == path)
                m_list->item(index)->setIcon(thumbnail);
    });
    QMetaObject::invokeMethod(this, &PresetsPanel::reload, Qt::QueuedConnection);
}

QLayout* PresetsPanel::makeToolbar() {
    QToolButton* saveButton = iconButton("add", "Save as preset");
    saveButton->setText("Save");
    saveButton->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    saveButton->setPopupMode(QToolButton::InstantPopup);
    auto* kinds = new QMenu(saveButton);
    kinds->addAction("&Lighting…", this, [this] { save(PresetKind::Lighting); });
    kinds->addAction("&Material…", this, [this] { save(PresetKind::Material); });
    kinds->addAction("&Whole Look…", this, [this] { save(PresetKind::Look); });
    saveButton->setMenu(kinds);
    QToolButton* importButton = iconButton("import", "Import preset");
    QToolButton* exportButton = iconButton("export", "Export preset");
    QToolButton* removeButton = iconButton("remove", "Delete preset");
    connect(importButton, &QToolButton::clicked, this, &PresetsPanel::import);
    connect(exportButton, &QToolButton::clicked, this, &PresetsPanel::exportCurrent);
    connect(removeButton, &QToolButton::clicked, this, &PresetsPanel::removeCurrent);
    new QShortcut(QKeySequence::Delete, m_list, removeButton, &QToolButton::click, Qt::WidgetShortcut);
    const auto enable = [=, this] {
        const Preset* preset = selectedPreset();
        exportButton->setEnabled(preset != nullptr);
        removeButton->setEnabled(preset && !preset->builtIn);
    };
    connect(m_list, &QListWidget::itemSelectionChanged, this, enable);
    enable();

    auto* line = new QHBoxLayout;
    line->addWidget(m_shelves);
    line->addStretch();
    for (QToolButton* button : {saveButton, importButton, exportButton, removeButton})
        line->addWidget(button);
    return line;
}

void PresetsPanel::reload() {
    QStringList problems;
    m_presets = m_library.all(&problems);
    showPresets();
    if (!problems.isEmpty())
        Q_EMIT troubled(problems.first());
}

void PresetsPanel::showPresets() {
    QPixmap blank(Thumbnails::size);
    blank.fill(theme::panel);
    m_list->clearSelection(); // clear() alone would not tell the buttons.
    m_list->clear();
    std::vector<Preset> shown;
    for (const Preset& preset : m_presets) {
        if (m_shelves->currentIndex() == ownShelf ? preset.builtIn : int(preset.kind) != m_shelves->currentIndex())
            continue;
        auto* item = new QListWidgetItem(blank, preset.name, m_list);
        item->setData(Qt::UserRole, preset.file.path);
        item->setToolTip(plainTip((preset.name + '\n' + preset.description).trimmed()));
        shown.push_back(preset);
    }
    m_thumbnails.request(shown);
}

const Preset* PresetsPanel::presetOf(const QListWidgetItem* item) const {
    const auto found = std::ranges::find_if(
        m_presets, [&](const Preset& preset) { return item && item->data(Qt::UserRole) == preset.file.path; });
    return found == m_presets.end() ? nullptr : &*found;
}

/// Not the list's current item, which focus and clicks between the items leave unselected.
const Preset* PresetsPanel::selectedPreset() const {
    return presetOf(m_list->selectedItems().value(0));
}

void PresetsPanel::apply(const QListWidgetItem* item) {
    const auto applied = applyPreset(m_document, *presetOf(item), m_document.selectedMaterial());
    Q_EMIT troubled(applied ? applied->join('\n') : applied.error().message);
}

void PresetsPanel::save(PresetKind kind) {
    const QString name = QInputDialog::getText(this, "Save Preset", "Name:").trimmed();
    if (name.isEmpty() ||
        (m_library.userPreset(name) && !confirm(this, "Replace your preset " + inQuotes(name) + '?', "Replace")))
        return;
    const Stage& stage = m_document.stage();
    PresetMaterials materials{.embedded = stage.model().asset->pictures};
    for (size_t index = 0; kind == PresetKind::Look && index < stage.model().asset->materials.size(); ++index)
        materials.byName[stage.model().asset->materials[index].name] = stage.materials[index];
    if (materials.byName.empty())
        materials.byName[{}] = m_document.shownMaterial();
    showOwn(m_library.save(name, kind, m_document.scene(), materials));
}

void PresetsPanel::import() {
    if (const QString path = askOpenPath(this, "Import Preset", {fileFilter("Presets", {"lbscene"})}); !path.isEmpty())
        showOwn(m_library.import(path));
}

void PresetsPanel::exportCurrent() {
    const Preset preset = *selectedPreset();
    const QString path = askSavePath(this, "Export Preset", {fileFilter("Presets", {"lbscene"})},
                                     safeFileName(preset.name) + ".lbscene");
    if (const auto exported = path.isEmpty() ? Result<>() : PresetLibrary::exportTo(preset, path); !exported)
        showError(this, exported.error().message);
}

void PresetsPanel::removeCurrent() {
    const Preset preset = *selectedPreset();
    if (confirm(this, "Delete your preset " + inQuotes(preset.name) + "? This cannot be undone.", "Delete"))
        showOwn(PresetLibrary::remove(preset));
}

void PresetsPanel::showOwn(const Result<>& change) {
    if (!change)
        return showError(this, change.error().message);
    m_shelves->setCurrentIndex(ownShelf);
    reload();
}

} // namespace lb
