#pragma once

#include "presets/preset_commands.h"
#include "presets/thumbnails.h"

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
    /// Null if none is listed under that path.
    const Preset* presetAt(const QString& path) const;
    void apply(const Preset& preset);
    PresetCommands& commands() { return m_commands; }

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
    void addSelectionActions();
    std::vector<Preset> selectedPresets() const;
    void showChanged(const QStringList& paths);

    Document& m_document;
    PresetCommands m_commands;
    std::vector<Preset> m_presets;
    Thumbnails m_thumbnails;
    std::vector<std::function<bool(const Preset&)>> m_filters; ///< One for each item of `m_filter`.
    QComboBox* m_filter;
    QLineEdit* m_search;
    QListWidget* m_list;
    QLabel* m_nothingFound;
};

} // namespace lb
