#include "panels/presets_panel.h"

#include "base/files.h"
#include "base/text.h"
#include "document/disk_wait.h"
#include "editors/choice_editors.h"
#include "panels/apply_preset.h"
#include "panels/keep_panorama.h"
#include "panels/material_actions.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"

#include <QBoxLayout>
#include <QInputDialog>
#include <QMenu>
#include <QShortcut>

namespace lb {
namespace {

class PresetList : public QListWidget {
protected:
    QMimeData* mimeData(const QList<QListWidgetItem*>& items) const override {
        auto* data = new QMimeData;
        data->setData(PresetsPanel::mimeType, items.first()->data(Qt::UserRole).toString().toUtf8());
        return data;
    }
};

bool hasAllWords(const QString& text, const QString& words) {
    return std::ranges::all_of(words.split(' ', Qt::SkipEmptyParts),
                               [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
}

} // namespace

PresetsPanel::PresetsPanel(Document& document)
    : m_document(document), m_thumbnails(document), m_filter(narrowComboBox("Kind of preset")), m_search(new QLineEdit),
      m_list(new PresetList), m_nothingFound(plainLabel("No preset has those words.", "quiet")) {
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

    (new QVBoxLayout(m_list))->addWidget(m_nothingFound, 0, Qt::AlignCenter);
    makeFilters();

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 2, 6, 6);
    layout->setSpacing(4);
    layout->addLayout(makeToolbar());
    layout->addWidget(m_list);

    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(m_list, signal, this, [this](const QListWidgetItem* item) { apply(*presetOf(item)); });
    connect(&document.undoStack(), &QUndoStack::canRedoChanged, m_list, [this](bool wasUndone) {
        if (wasUndone)
            m_list->clearSelection(); // The lit tile would claim a look that is gone.
    });
    connect(&m_thumbnails, &Thumbnails::ready, this, [this](const QString& path, const QImage& image) {
        QIcon thumbnail(QPixmap::fromImage(image));
        thumbnail.addPixmap(QPixmap::fromImage(image), QIcon::Selected); // Or the selection would tint it.
        for (int index = 0; index < m_list->count(); ++index)
            if (m_list->item(index)->data(Qt::UserRole) == path)
                m_list->item(index)->setIcon(thumbnail);
    });
    QMetaObject::invokeMethod(this, &PresetsPanel::reload, Qt::QueuedConnection);
}

void PresetsPanel::makeFilters() {
    m_filter->setToolTip(plainTip("Shows one kind of preset."));
    m_filter->setFixedWidth(fontMetrics().horizontalAdvance("Materials: Wood and stone") + 36);
    m_search->setAccessibleName("Search presets");
    m_search->setPlaceholderText("Search all presets");
    m_search->setToolTip(plainTip("Finds presets of every kind by their names, categories and descriptions."));
    m_search->setMaximumWidth(fontMetrics().horizontalAdvance("Varnished wood") + 60);
    connect(m_filter, &QComboBox::activated, this, [this] {
        m_search->clear();
        showPresets();
    });
    connect(m_search, &QLineEdit::textChanged, this, [this](const QString& words) {
        if (!words.isEmpty())
            m_search->setClearButtonEnabled(true);
        showPresets();
    });
}

void PresetsPanel::listFilters() {
    const QString chosen = m_filter->currentText();
    m_filter->clear();
    m_filters.clear();
    const auto add = [this](const QString& name, const std::function<bool(const Preset&)>& holds) {
        if (m_filter->findText(name) >= 0)
            return;
        m_filter->addItem(name);
        m_filters.push_back(holds);
    };
    const auto ofKind = [](PresetKind kind) { return [kind](const Preset& preset) { return preset.kind == kind; }; };
    add("All presets", [](const Preset&) { return true; });
    add("Lighting", ofKind(PresetKind::Lighting));
    add("Sets", ofKind(PresetKind::Set));
    add("Looks", ofKind(PresetKind::Look));
    add("Materials", ofKind(PresetKind::Material));
    for (const Preset& each : m_presets)
        if (each.kind == PresetKind::Material && !each.category.isEmpty())
            add("Materials: " + each.category, [category = each.category](const Preset& preset) {
                return preset.kind == PresetKind::Material && preset.category == category;
            });
    add("Mine", [](const Preset& preset) { return !preset.builtIn; });
    m_filter->setCurrentText(chosen);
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
    QToolButton* more = iconButton("more", "Import, export or delete presets");
    auto* commands = new QMenu(more);
    commands->addAction(icon("import"), "&Import Preset…", this, &PresetsPanel::import);
    QAction* exportIt = commands->addAction(icon("export"), "&Export Preset…", this, &PresetsPanel::exportCurrent);
    QAction* remove = commands->addAction(icon("remove"), "&Delete Preset", this, &PresetsPanel::removeCurrent);
    remove->setShortcut(QKeySequence::Delete);
    remove->setShortcutContext(Qt::WidgetShortcut);
    m_list->addAction(remove);
    more->setMenu(commands);
    more->setPopupMode(QToolButton::InstantPopup);
    const auto enable = [=, this] {
        const Preset* preset = selectedPreset();
        exportIt->setEnabled(preset != nullptr);
        remove->setEnabled(preset && !preset->builtIn);
    };
    connect(m_list, &QListWidget::itemSelectionChanged, this, enable);
    enable();

    auto* line = new QHBoxLayout;
    line->addWidget(m_filter);
    line->addWidget(m_search, 100);
    line->addWidget(makeKeepPanoramaBox(m_document));
    line->addStretch(1);
    line->addWidget(saveButton);
    line->addWidget(more);
    return line;
}

void PresetsPanel::reload() {
    QStringList problems;
    m_presets = awaitDisk([&] { return m_library.all(&problems); });
    listFilters();
    showPresets();
    if (!problems.isEmpty())
        Q_EMIT troubled(problems.first());
}

bool PresetsPanel::isShown(const Preset& preset) const {
    if (!m_search->text().trimmed().isEmpty())
        return hasAllWords(preset.name + ' ' + preset.category + ' ' + preset.description, m_search->text());
    return m_filters[size_t(m_filter->currentIndex())](preset);
}

void PresetsPanel::showPresets() {
    QPixmap blank(Thumbnails::size);
    blank.fill(theme::panel);
    m_list->clearSelection(); // clear() alone would not tell the buttons.
    m_list->clear();
    std::vector<Preset> shown;
    std::ranges::copy_if(m_presets, std::back_inserter(shown),
                         [this](const Preset& preset) { return isShown(preset); });
    std::ranges::stable_partition(shown,
                                  [this](const Preset& preset) { return hasAllWords(preset.name, m_search->text()); });
    for (const Preset& preset : shown) {
        auto* item = new QListWidgetItem(blank, preset.name, m_list);
        item->setData(Qt::UserRole, preset.file.path);
        item->setToolTip(plainTip((preset.name + '\n' + preset.description).trimmed()));
    }
    const bool isSearching = !m_search->text().trimmed().isEmpty();
    m_nothingFound->setVisible(isSearching && shown.empty());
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

void PresetsPanel::apply(const Preset& preset) {
    const auto applied = applyPreset(m_document, preset, m_document.selection().material());
    Q_EMIT troubled(applied ? applied->join('\n') : applied.error().message);
}

void PresetsPanel::save(PresetKind kind) {
    const QString name = QInputDialog::getText(this, "Save Preset", "Name:").trimmed();
    if (name.isEmpty() || (awaitDisk([&] { return m_library.userPreset(name); }) &&
                           !confirm(this, "Replace your preset " + inQuotes(name) + '?', "Replace")))
        return;
    const Stage& stage = m_document.stage();
    const StageObject& owner = kind == PresetKind::Material ? m_document.stagedObject() : stage.model();
    PresetMaterials materials{.embedded = owner.asset->pictures};
    for (size_t index = 0; kind == PresetKind::Look && index < stage.model().asset->materials.size(); ++index)
        materials.byName[stage.model().asset->materials[index].name] = stage.materials[index];
    if (materials.byName.empty())
        materials.byName[{}] = portableMaterial(owner, m_document.selection().material(), m_document.shownMaterial());
    showOwn(awaitDisk([&, scene = m_document.scene()] { return m_library.save(name, kind, scene, materials); }));
}

void PresetsPanel::import() {
    if (const QString path = askOpenPath(this, "Import Preset", {fileFilter("Presets", {"lbscene"})}); !path.isEmpty())
        showOwn(awaitDisk([&] { return m_library.import(path); }));
}

void PresetsPanel::exportCurrent() {
    const Preset preset = *selectedPreset();
    const QString path = askSavePath(this, "Export Preset", {fileFilter("Presets", {"lbscene"})},
                                     safeFileName(preset.name) + ".lbscene");
    if (path.isEmpty())
        return;
    if (const auto exported = awaitDisk([&] { return PresetLibrary::exportTo(preset, path); }); !exported)
        showError(this, exported.error().message);
}

void PresetsPanel::removeCurrent() {
    const Preset preset = *selectedPreset();
    if (confirm(this, "Delete your preset " + inQuotes(preset.name) + "? This cannot be undone.", "Delete"))
        showOwn(awaitDisk([&] { return PresetLibrary::remove(preset); }));
}

void PresetsPanel::showOwn(const Result<>& change) {
    if (!change)
        return showError(this, change.error().message);
    m_search->clear();
    m_filter->setCurrentText("Mine");
    reload();
}

} // namespace lb
