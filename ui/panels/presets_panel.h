#pragma once

#include "panels/thumbnails.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QToolButton>

namespace lb {

class PresetsPanel : public QWidget {
    Q_OBJECT
public:
    explicit PresetsPanel(Document& document);
    QSize sizeHint() const override { return minimumSizeHint(); }

    /// Reads the library again.
    void reload();
    const std::vector<Preset>& presets() const { return m_presets; }
    void apply(const Preset& preset);

    /// What a drag from the list carries: the preset's path.
    static constexpr const char* mimeType = "application/x-lightbench-preset";

Q_SIGNALS:
    void troubled(const QString& message);

private:
    QLayout* makeToolbar();
    void makeFilters();
    void listFilters();
    bool isShown(const Preset& preset) const;
    void showPresets();
    const Preset* presetOf(const QListWidgetItem* item) const;
    const Preset* selectedPreset() const;
    void save(PresetKind kind);
    void import();
    void exportCurrent();
    void removeCurrent();
    void showOwn(const Result<>& change);

    Document& m_document;
    PresetLibrary m_library;
    std::vector<Preset> m_presets;
    Thumbnails m_thumbnails;
    std::vector<std::function<bool(const Preset&)>> m_filters; ///< One for each item of `m_filter`.
    QComboBox* m_filter;
    QLineEdit* m_search;
    QListWidget* m_list;
    QLabel* m_nothingFound;
};

} // namespace lb
