#pragma once

#include "panels/thumbnails.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QTabBar>
#include <QToolButton>

namespace lb {

class PresetsPanel : public QWidget {
    Q_OBJECT
public:
    explicit PresetsPanel(Document& document);
    QSize sizeHint() const override { return minimumSizeHint(); }

    /// Reads the library again.
    void reload();

    /// What a drag from the list carries: the preset's path.
    static constexpr const char* mimeType = "application/x-lightbench-preset";

Q_SIGNALS:
    void troubled(const QString& message);

private:
    QLayout* makeToolbar();
    void makeFilters();
    bool isShown(const Preset& preset) const;
    void showPresets();
    const Preset* presetOf(const QListWidgetItem* item) const;
    const Preset* selectedPreset() const;
    void apply(const QListWidgetItem* item);
    void save(PresetKind kind);
    void import();
    void exportCurrent();
    void removeCurrent();
    void showOwn(const Result<>& change);

    Document& m_document;
    PresetLibrary m_library;
    std::vector<Preset> m_presets;
    Thumbnails m_thumbnails;
    QTabBar* m_shelves;
    QComboBox* m_categories;
    QLineEdit* m_search;
    QListWidget* m_list;
    QLabel* m_nothingFound;
};

} // namespace lb
