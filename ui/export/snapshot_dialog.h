#pragma once

#include "export/export_actions.h"
#include "output/picture_file.h"
#include "output/turntable.h"
#include "rendering/render_request.h"
#include "viewport/viewport.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <QSpinBox>

namespace lb {

/// The settings and the file of a snapshot, a turntable or a movie. While it is open, the viewport shows the picture's
/// frame.
class SnapshotDialog : public QDialog {
    Q_OBJECT
public:
    SnapshotDialog(QWidget* parent, Stage stage, Viewport& viewport, RenderQueue& queue, QString baseName,
                   PictureExport kind);
    ~SnapshotDialog() override;

    SnapshotSettings settings() const;
    TurntableSettings turn() const;
    /// Through the chosen camera.
    Stage stage() const;
    bool isOfAllCameras() const { return m_cameras->currentData().typeId() == QMetaType::Bool; }

    bool carriesScene() const { return m_carriesScene->isChecked(); }
    const QString& path() const { return m_path; }
    void accept() override;

private:
    QSpinBox* addNumber(const QString& label, int max, int value);
    void addCameras(bool hasFrames);
    void addSizes();
    void addFormats(bool withVideo);
    void addTurn();
    void addLength();
    void addResuming(QVBoxLayout* column);
    QString samplesKey() const { return m_stage.scene.isTraced() ? "tracedSamples" : "samples"; }
    /// Each asks the user if it has to.
    bool mayReplacePictures();
    bool mayUseKeptFrames();
    const std::pair<PictureFormat, Depth>& chosenFormat() const { return m_formats[size_t(m_format->currentIndex())]; }
    void restoreSettings();
    void rememberSettings() const;
    void refresh();
    void drawPreview();
    void showPreview(const Result<QImage>& picture);

    Stage m_stage;
    Viewport& m_viewport;
    QString m_baseName;
    QString m_path;
    std::vector<std::pair<PictureFormat, Depth>> m_formats;
    QFormLayout* m_form = new QFormLayout;
    QLabel* m_preview = new QLabel;
    QComboBox* m_sizes = new QComboBox;
    QComboBox* m_cameras = new QComboBox(this); ///< Each holds a name, or true for all.
    QComboBox* m_format = new QComboBox;
    QComboBox* m_spin = nullptr; ///< Only of a turntable.
    QCheckBox* m_transparent = new QCheckBox("&Transparent background");
    QCheckBox* m_carriesScene = new QCheckBox("&Keep the scene in the picture");
    QCheckBox* m_layers = new QCheckBox("With &layers of light");
    QCheckBox* m_resumes = nullptr;
    QSpinBox* m_share = nullptr;
    QSpinBox* m_shares = nullptr;
    QSpinBox* m_width = nullptr;
    QSpinBox* m_height = nullptr;
    QSpinBox* m_samples = nullptr;
    QSpinBox* m_frames = nullptr;
    QSpinBox* m_rate = nullptr;
    QTimer m_previewDelay;
    RenderRequest m_drawing;
};

} // namespace lb
