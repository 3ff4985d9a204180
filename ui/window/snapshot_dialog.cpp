#include "window/snapshot_dialog.h"

#include "output/picture_file.h"
#include "panels/file_dialogs.h"

#include <QDialogButtonBox>
#include <QFormLayout>

namespace lb {

SnapshotDialog::SnapshotDialog(QWidget* parent, const Stage& stage, Viewport& viewport, QString baseName)
    : QDialog(parent), m_baseName(std::move(baseName)), m_format(new QComboBox) {
    setWindowTitle("Export Snapshot");
    auto* form = new QFormLayout(this);
    const auto addNumber = [&](const QString& name, int max, int value) {
        auto* box = new QSpinBox;
        box->setAccessibleName(name);
        box->setRange(1, max);
        box->setValue(value);
        form->addRow('&' + name, box);
        return box;
    };
    m_width = addNumber("Width", maxPictureSide, viewport.pixelSize().width());
    m_height = addNumber("Height", maxPictureSide, viewport.pixelSize().height());
    m_samples = addNumber("Samples", maxSamples, stage.scene.display.samples);
    for (const PictureFormat& format : pictureFormats())
        m_format->addItem(format.name);
    form->addRow("&Format", m_format);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton("Export…", QDialogButtonBox::AcceptRole);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

void SnapshotDialog::accept() {
    const PictureFormat& format = pictureFormats()[size_t(m_format->currentIndex())];
    m_path = askSavePath(this, windowTitle(), {fileFilter(format.name, format.suffixes)},
                         m_baseName + '.' + format.suffixes.first());
    if (!m_path.isEmpty())
        QDialog::accept();
}

} // namespace lb
