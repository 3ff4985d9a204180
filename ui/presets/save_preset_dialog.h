#pragma once

#include "presets/draft_of_document.h"
#include "rendering/render_request.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QTemporaryDir>

namespace lb {

/// Asks for a preset's name and for what it is to hold, and shows its thumbnail.
class SavePresetDialog : public QDialog {
    Q_OBJECT
public:
    /// A result of exec(): the user would rather have a lesson's step.
    static constexpr int capturesStep = 2;

    /// `folders` are the further library folders that can be written.
    SavePresetDialog(Document& document, PresetParts parts, const QStringList& categories, const QStringList& folders,
                     QWidget* parent);

    PresetDraft draft() const;
    /// Empty for the user's own.
    QString folder() const { return m_folder->currentData().toString(); }

private:
    QLayout* makeTickBoxes(PresetParts ticked);
    DraftChoices choices() const;
    void refresh();
    void drawThumbnail();

    Document& m_document;
    QLineEdit* m_name = new QLineEdit;
    QLineEdit* m_description = new QLineEdit;
    QComboBox* m_category = new QComboBox;
    QComboBox* m_material;
    QComboBox* m_folder;
    std::map<PresetPart, QCheckBox*> m_parts;
    QCheckBox* m_boundMaps = new QCheckBox("Keep the maps that belong to this mesh");
    QLabel* m_note;
    QLabel* m_thumbnail = new QLabel;
    QPushButton* m_save = nullptr;
    QTemporaryDir m_scratch; ///< For the pictures inside the mesh, which the thumbnail needs as files.
    RenderRequest m_drawing;
};

} // namespace lb
