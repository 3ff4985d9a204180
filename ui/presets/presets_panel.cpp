#include "presets/presets_panel.h"

#include "base/files.h"
#include "base/text.h"
#include "document/disk_wait.h"
#include "document/overlay_edits.h"
#include "editors/choice_editors.h"
#include "library/preset_library.h"
#include "panels/apply_preset.h"
#include "panels/keep_panorama.h"
#include "presets/draft_of_document.h"
#include "presets/library_folders_dialog.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"

#include <QBoxLayout>
#include <QGuiApplication>
#include <QInputDialog>
#include <QMenu>
#include <QPainter>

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

constexpr int pathRole = Qt::UserRole;
constexpr int kindRole = Qt::UserRole + 1;

/// The thumbnail, with the name of its kind in a corner.
QIcon tileOf(QPixmap picture, const QString& kind, QFont font) {
    QPainter painter(&picture);
    font.setPixelSize(picture.height() / 7);
    painter.setFont(font);
    const QRect tag(0, 0, painter.fontMetrics().horizontalAdvance(kind) + 12, painter.fontMetrics().height() + 2);
    painter.fillRect(tag, QColor(0, 0, 0, 150));
    painter.setPen(theme::text);
    painter.drawText(tag, Qt::AlignCenter, kind);
    painter.end();
    QIcon tile(picture);
    tile.addPixmap(picture, QIcon::Selected); // Or the selection would tint it.
    return tile;
}

QString tipOfPreset(const Preset& preset) {
    const QString home = !preset.pack.isEmpty() ? preset.pack
                         : preset.isShared      ? folderOf(preset.file.path)
                                                : QString();
    QStringList lines{preset.name + " (" + nameOfKind(preset.kind).toLower() + ')', preset.description,
                      home.isEmpty() ? QString() : "From " + QDir::toNativeSeparators(home)};
    lines.removeAll(QString());
    return plainTip(lines.join('\n'));
}

bool hasAllWords(const QString& text, const QString& words) {
    return std::ranges::all_of(words.split(' ', Qt::SkipEmptyParts),
                               [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
}

} // namespace

PresetsPanel::PresetsPanel(Document& document)
    : m_document(document), m_commands(document, *this), m_thumbnails(document),
      m_filter(narrowComboBox("Kind of preset")), m_search(new QLineEdit), m_list(new PresetList),
      m_nothingFound(plainLabel("No preset has those words.", "quiet")) {
    const QSize picture = Thumbnails::size / 2;
    const QSize cell = picture + QSize(20, fontMetrics().height() + 12);
    m_list->setObjectName("presetList");
    m_list->setAccessibleName("Presets");
    m_list->setViewMode(QListView::IconMode);
    m_list->setResizeMode(QListView::Adjust);
    m_list->setDragDropMode(QAbstractItemView::DragOnly);
    m_list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_list->setContextMenuPolicy(Qt::ActionsContextMenu);
    m_list->setIconSize(picture);
    m_list->setGridSize(cell);
    m_list->setMinimumHeight(cell.height() + 2);

    (new QVBoxLayout(m_list))->addWidget(m_nothingFound, 0, Qt::AlignCenter);
    makeFilters();
    addSelectionActions();

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 2, 6, 6);
    layout->setSpacing(4);
    layout->addLayout(makeToolbar());
    layout->addWidget(m_list);

    const auto applyItem = [this](const QListWidgetItem* item) {
        // With Ctrl or Shift, a click only selects.
        if (!QGuiApplication::keyboardModifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier))
            apply(*presetAt(item->data(pathRole).toString()));
    };
    // Not in a loop: under MinGW, Qt does not know a DLL's signal whose address was kept in a list.
    connect(m_list, &QListWidget::itemClicked, this, applyItem);
    connect(m_list, &QListWidget::itemActivated, this, applyItem);
    connect(&m_commands, &PresetCommands::changed, this, &PresetsPanel::showChanged);
    connect(&m_commands, &PresetCommands::troubled, this, &PresetsPanel::troubled);
    connect(&document.undoStack(), &QUndoStack::canRedoChanged, m_list, [this](bool wasUndone) {
        if (wasUndone)
            m_list->clearSelection(); // The lit tile would claim a look that is gone.
    });
    connect(&m_thumbnails, &Thumbnails::ready, this, [this](const QString& path, const QImage& image) {
        for (int index = 0; index < m_list->count(); ++index)
            if (QListWidgetItem* item = m_list->item(index); item->data(pathRole) == path)
                item->setIcon(tileOf(QPixmap::fromImage(image), item->data(kindRole).toString(), font()));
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
    for (const bool ofMaterials : {true, false})
        for (const Preset& each : m_presets)
            if ((each.kind == PresetKind::Material) == ofMaterials && !each.category.isEmpty() &&
                each.category != "Set")
                add((ofMaterials ? "Materials: " : "Category: ") + each.category,
                    [ofMaterials, category = each.category](const Preset& preset) {
                        return (!ofMaterials || preset.kind == PresetKind::Material) && preset.category == category;
                    });
    add("Mine", [](const Preset& preset) { return !preset.builtIn && !preset.isShared; });
    if (std::ranges::any_of(m_presets, &Preset::isShared))
        add("Shared", &Preset::isShared);
    m_filter->setCurrentText(chosen);
}

QLayout* PresetsPanel::makeToolbar() {
    QToolButton* saveButton = iconButton("add", "Save as preset");
    saveButton->setText("Save");
    saveButton->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    saveButton->setPopupMode(QToolButton::InstantPopup);
    auto* kinds = new QMenu(saveButton);
    const auto save = [this](PresetParts parts) {
        QStringList categories;
        for (const Preset& preset : m_presets)
            if (!preset.category.isEmpty() &&
                (!preset.builtIn || (parts == PresetPart::Materials && preset.kind == PresetKind::Material)))
                categories << preset.category;
        categories.removeDuplicates();
        m_commands.save(parts, categories);
    };
    kinds->addAction("&Lighting…", this, [save] { save(PresetPart::Lights | PresetPart::Environment); });
    kinds->addAction("&Material…", this, [save] { save(PresetPart::Materials); });
    kinds->addAction("&Whole Look…", this, [this, save] {
        PresetParts parts = PresetPart::Lights | PresetPart::Environment | PresetPart::Background |
                            PresetPart::Display | PresetPart::Shading | PresetPart::Materials;
        parts.setFlag(PresetPart::Set, m_document.scene().objects.size() > 1);
        save(parts.setFlag(PresetPart::Inspection, isInspecting(m_document.scene())));
    });
    saveButton->setMenu(kinds);
    QToolButton* more = iconButton("more", "Manage presets");
    auto* commands = new QMenu(more);
    commands->setToolTipsVisible(true);
    commands->addActions(m_list->actions());
    commands->addSeparator();
    commands->addAction(icon("import"), "&Import Presets…", this, [this] {
        m_commands.import(
            askOpenPaths(this, "Import Presets", {fileFilter("Presets and packs", {"lbscene", "lbpack"})}));
    });
    commands->addAction(icon("open"), "Library &Folders…", this, [this] {
        editLibraryFolders(this, m_commands.library());
        reload();
    });
    commands->addAction(icon("reset"), "Read the Library &Again", this, &PresetsPanel::reload);
    more->setMenu(commands);
    more->setPopupMode(QToolButton::InstantPopup);

    auto* line = new QHBoxLayout;
    line->addWidget(m_filter);
    line->addWidget(m_search, 100);
    line->addWidget(makeKeepPanoramaBox(m_document));
    line->addStretch(1);
    line->addWidget(saveButton);
    line->addWidget(more);
    return line;
}

void PresetsPanel::addSelectionActions() {
    using Presets = std::vector<Preset>;
    const auto add = [this](const QString& text, const QKeySequence& keys, const QString& help,
                            const std::function<bool(const Presets&)>& suits,
                            const std::function<void(const Presets&)>& run) {
        QAction* action = m_list->addAction(text, keys, this, [=, this] { run(selectedPresets()); });
        action->setShortcutContext(Qt::WidgetShortcut);
        action->setShortcutVisibleInContextMenu(true);
        action->setToolTip(plainTip(help));
        action->setEnabled(false);
        connect(m_list, &QListWidget::itemSelectionChanged, action,
                [=, this] { action->setEnabled(!m_list->selectedItems().isEmpty() && suits(selectedPresets())); });
    };
    const auto any = [](const Presets&) { return true; };
    const auto allChangeable = [](const Presets& presets) {
        return std::ranges::all_of(presets, &Preset::canBeChanged);
    };
    const auto oneChangeable = [](const Presets& presets) { return presets.size() == 1 && presets[0].canBeChanged; };
    add(
        "Add as &Overlay", QKeySequence("Ctrl+Shift+O"),
        "Lays it on the selected material, under a mask. A worn material brings only its wear.",
        [](const Presets& presets) { return presets.size() == 1 && presets[0].kind == PresetKind::Material; },
        [this](const Presets& presets) {
            if (const Result<> added = addPresetAsOverlay(m_document, presets[0]); !added)
                Q_EMIT troubled(added.error().message);
        });
    add("Re&name Preset…", QKeySequence("F2"), "Gives it another name.", oneChangeable, [this](const Presets& presets) {
        const QString name =
            QInputDialog::getText(this, "Rename Preset", "Name:", QLineEdit::Normal, presets[0].name).trimmed();
        if (!name.isEmpty())
            m_commands.rename(presets[0], name);
    });
    add("&Update from the Scene", QKeySequence("Ctrl+U"), "Saves the same parts of the open scene over it.",
        oneChangeable, [this](const Presets& presets) { m_commands.update(presets[0]); });
    add("Du&plicate Preset", QKeySequence("Ctrl+D"), "Makes a copy among your own presets.", any,
        [this](const Presets& presets) { m_commands.duplicate(presets); });
    add("&Delete Preset", QKeySequence::Delete, "Undo brings it back.", allChangeable,
        [this](const Presets& presets) { m_commands.remove(presets); });
    add("&Export Presets…", QKeySequence("Ctrl+Shift+X"),
        "Packs the selected presets with their files. Ctrl+click selects several.", any,
        [this](const Presets& presets) { m_commands.exportAll(presets); });
    add(
        "&Show the File", QKeySequence("Ctrl+Shift+F"), "Opens the folder that holds it.",
        [](const Presets& presets) { return presets.size() == 1 && !presets[0].builtIn; },
        [](const Presets& presets) { PresetCommands::showFile(presets[0]); });
}

void PresetsPanel::reload() {
    QStringList problems;
    m_list->clearSelection(); // Its commands must not look for presets that are gone.
    m_presets = awaitDisk([&] { return m_commands.library().all(&problems); });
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
        item->setData(pathRole, preset.file.path);
        item->setData(kindRole, nameOfKind(preset.kind));
        item->setData(Qt::AccessibleDescriptionRole, nameOfKind(preset.kind));
        item->setToolTip(tipOfPreset(preset));
    }
    const bool isSearching = !m_search->text().trimmed().isEmpty();
    m_nothingFound->setVisible(isSearching && shown.empty());
    m_thumbnails.request(shown);
}

const Preset* PresetsPanel::presetAt(const QString& path) const {
    const auto found = std::ranges::find_if(m_presets, [&](const Preset& preset) { return preset.file.path == path; });
    return found == m_presets.end() ? nullptr : &*found;
}

/// Not the list's current item, which focus and clicks between the items leave unselected.
std::vector<Preset> PresetsPanel::selectedPresets() const {
    std::vector<Preset> selected;
    for (int row = 0; row < m_list->count(); ++row)
        if (m_list->item(row)->isSelected())
            selected.push_back(*presetAt(m_list->item(row)->data(pathRole).toString()));
    return selected;
}

void PresetsPanel::apply(const Preset& preset) {
    const auto applied = applyPreset(m_document, preset, m_document.selection().material());
    Q_EMIT troubled(applied ? applied->join('\n') : applied.error().message);
}

void PresetsPanel::showChanged(const QStringList& paths) {
    reload();
    const Preset* first = presetAt(paths.value(0));
    if (!first)
        return;
    if (!isShown(*first) || m_filter->currentIndex() == 0) {
        m_filter->setCurrentText(first->isShared ? "Shared" : "Mine");
        m_search->clear();
        showPresets();
    }
    for (int row = m_list->count() - 1; row >= 0; --row)
        if (paths.contains(m_list->item(row)->data(pathRole).toString()))
            m_list->setCurrentRow(row, QItemSelectionModel::Select);
}

} // namespace lb
