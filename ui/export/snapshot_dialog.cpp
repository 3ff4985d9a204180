#include "export/snapshot_dialog.h"

#include "base/files.h"
#include "base/text.h"
#include "output/kept_frames.h"
#include "output/layered_picture.h"
#include "output/shots.h"
#include "output/video_encoder.h"
#include "stage/traced_stage.h"
#include "widgets/file_dialogs.h"
#include "widgets/settings.h"
#include "widgets/theme.h"

#include <QDialogButtonBox>

namespace lb {
namespace {

constexpr int oneLight = -1; ///< Among the values of Animated in the list of what turns.

} // namespace

SnapshotDialog::SnapshotDialog(QWidget* parent, Stage stage, Viewport& viewport, RenderQueue& queue, QString baseName,
                               PictureExport kind)
    : QDialog(parent), m_stage(std::move(stage)), m_viewport(viewport), m_baseName(std::move(baseName)),
      m_drawing(queue) {
    const bool hasFrames = kind != PictureExport::Snapshot;
    setWindowTitle(QStringList{"Export Snapshot", "Export Turntable", "Export Movie"}[int(kind)]);
    m_preview->setFixedSize(280, 170);
    m_preview->setAlignment(Qt::AlignCenter);
    m_preview->setAccessibleName("Preview");
    auto* column = new QVBoxLayout(this);
    column->addWidget(m_preview, 0, Qt::AlignHCenter);
    column->addLayout(m_form);
    addCameras(hasFrames);
    addSizes();
    m_samples = addNumber("S&amples", maxSamples, m_stage.scene.samples());
    if (hasFrames)
        kind == PictureExport::Movie ? addLength() : addTurn();
    addFormats(hasFrames && hasFfmpeg());
    m_carriesScene->setChecked(true);
    m_carriesScene->setToolTip(plainTip("Opening the PNG then restores the setup. Its paths are relative."));
    column->addWidget(m_transparent);
    column->addWidget(m_carriesScene);
    m_carriesScene->setVisible(!hasFrames);
    m_layers->setToolTip(
        plainTip("An OpenEXR file then also holds direct and bounced light, each bounce and each light."));
    column->addWidget(m_layers);
    m_layers->setVisible(checkLayers(m_stage.scene).has_value());
    if (hasFrames)
        addResuming(column);
    if (hasFrames && !hasFfmpeg())
        column->addWidget(plainLabel("Install ffmpeg to get MP4, WebM and GIF.", "hint"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton("Export…", QDialogButtonBox::AcceptRole);
    column->addWidget(buttons);

    restoreSettings();
    m_previewDelay.setSingleShot(true);
    m_previewDelay.setInterval(150);
    connect(&m_previewDelay, &QTimer::timeout, this, &SnapshotDialog::drawPreview);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_width, &QSpinBox::valueChanged, this, &SnapshotDialog::refresh);
    connect(m_height, &QSpinBox::valueChanged, this, &SnapshotDialog::refresh);
    connect(m_format, &QComboBox::currentIndexChanged, this, &SnapshotDialog::refresh);
    connect(m_transparent, &QCheckBox::clicked, this, &SnapshotDialog::refresh);
    refresh();
    // Beside the viewport, where it leaves the frame guide in sight.
    move(parent->geometry().right() - sizeHint().width() - 4, viewport.mapToGlobal(QPoint()).y());
}

SnapshotDialog::~SnapshotDialog() {
    m_viewport.setFrameGuide({});
}

QSpinBox* SnapshotDialog::addNumber(const QString& label, int max, int value) {
    auto* box = new QSpinBox;
    box->setAccessibleName(QString(label).remove('&'));
    box->setButtonSymbols(QAbstractSpinBox::NoButtons);
    box->setRange(1, max);
    box->setValue(value);
    m_form->addRow(label, box);
    return box;
}

void SnapshotDialog::addCameras(bool hasFrames) {
    const Scene& scene = m_stage.unposed;
    m_cameras->setAccessibleName("Camera");
    m_cameras->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_cameras->addItem("The view", QString());
    for (const NamedCamera& each : scene.cameras)
        m_cameras->addItem(each.name == scene.shot ? each.name + " (the shot)" : each.name, each.name);
    if (!hasFrames && scene.cameras.size() > 1)
        m_cameras->addItem("All cameras, a file each", true);
    m_cameras->setCurrentIndex(std::max(m_cameras->findData(scene.shot), 0));
    m_cameras->setHidden(scene.cameras.empty());
    if (!scene.cameras.empty())
        m_form->addRow("&Camera", m_cameras);
    connect(m_cameras, &QComboBox::activated, this, &SnapshotDialog::refresh);
}

Stage SnapshotDialog::stage() const {
    return throughCamera(m_stage,
                         isOfAllCameras() ? m_stage.unposed.cameras.front().name : m_cameras->currentData().toString());
}

void SnapshotDialog::addSizes() {
    const QSize shown = m_viewport.pixelSize();
    m_sizes->addItem("Viewport", shown);
    m_sizes->addItem("Viewport × 2", shown * 2);
    for (const auto& [name, size] : usualPictureSizes())
        m_sizes->addItem(name, size);
    m_sizes->setPlaceholderText("Custom");
    m_form->addRow("&Size", m_sizes);
    m_width = addNumber("&Width", maxPictureSide, shown.width());
    m_height = addNumber("&Height", maxPictureSide, shown.height());
    connect(m_sizes, &QComboBox::activated, this, [this] {
        const QSize size = m_sizes->currentData().toSize();
        m_width->setValue(size.width());
        m_height->setValue(size.height());
    });
}

void SnapshotDialog::addTurn() {
    m_spin = new QComboBox;
    m_spin->addItem("The model", int(Animated::Model));
    m_spin->addItem("The lights", int(Animated::Light));
    const Scene& scene = m_stage.unposed;
    if (const size_t place = scene.lights.placeOf(scene.animation.light.value_or(LightId()));
        scene.animation.target == Animated::Light && place < scene.lights.size())
        m_spin->addItem("The light " + inQuotes(displayName(scene.lights[place], int(place))), oneLight);
    if (m_stage.environment)
        m_spin->addItem("The environment", int(Animated::Environment));
    m_form->addRow("T&urn", m_spin);
    m_frames = addNumber("F&rames", 100000, TurntableSettings().frames);
    m_rate = addNumber("&Per second", 240, TurntableSettings().framesPerSecond);
}

void SnapshotDialog::addLength() {
    m_rate = addNumber("&Per second", 240, TurntableSettings().framesPerSecond);
    m_frames = addNumber("Frames", 100000, 1);
    m_frames->setEnabled(false);
    m_frames->setSuffix(", for " + formatNumber(m_stage.timelineSeconds(), 4) + " s");
    m_frames->setToolTip(plainTip("It follows from the length of the timeline, which is set under the viewport."));
    const auto count = [this] { m_frames->setValue(framesIn(m_stage.timelineSeconds(), m_rate->value())); };
    connect(m_rate, &QSpinBox::valueChanged, this, count);
    count();
}

void SnapshotDialog::addResuming(QVBoxLayout* column) {
    m_resumes = new QCheckBox("Keep frames and resu&me");
    m_resumes->setChecked(m_stage.scene.isTraced());
    m_resumes->setToolTip(plainTip("Each frame is kept as it is finished, those of a video in a folder beside it. "
                                   "Export to the same file again to go on."));
    const auto shareNumber = [](const QString& name) {
        auto* box = new QSpinBox;
        box->setAccessibleName(name);
        box->setButtonSymbols(QAbstractSpinBox::NoButtons);
        box->setRange(1, 999);
        box->setToolTip(plainTip("For several machines with one folder: share 2 of 3 draws frames 2, 5, 8 and so on. "
                                 "Share 1 of 1 then makes the video."));
        return box;
    };
    m_share = shareNumber("Share");
    m_shares = shareNumber("Shares");
    auto* row = new QHBoxLayout;
    row->addWidget(m_share, 1);
    row->addWidget(new QLabel("of"));
    row->addWidget(m_shares, 1);
    m_form->addRow("Share", row);
    column->addWidget(m_resumes);
    connect(m_shares, &QSpinBox::valueChanged, this, &SnapshotDialog::refresh);
}

void SnapshotDialog::addFormats(bool withVideo) {
    std::vector<PictureFormat> formats = pictureFormats();
    if (withVideo)
        formats.insert(formats.begin(), videoFormats().begin(), videoFormats().end());
    for (const PictureFormat& format : formats) {
        for (const Depth depth : format.depths) {
            m_formats.emplace_back(format, depth);
            m_format->addItem(format.name + QStringList{"", ", 16 bit", ", linear"}[int(depth)]);
        }
    }
    m_format->setAccessibleName("Format");
    m_form->addRow("&Format", m_format);
}

SnapshotSettings SnapshotDialog::settings() const {
    return {{m_width->value(), m_height->value()},
            m_samples->value(),
            {chosenFormat().second, m_transparent->isEnabled() && m_transparent->isChecked(),
             !m_layers->isHidden() && m_layers->isEnabled() && m_layers->isChecked()}};
}

TurntableSettings SnapshotDialog::turn() const {
    const int turning = m_spin ? m_spin->currentData().toInt() : int(Animated::Nothing);
    return {turning == oneLight ? Animated::Light : Animated(turning),
            m_frames->value(),
            1,
            m_frames->value(),
            m_rate->value(),
            m_resumes->isChecked(),
            m_share->value(),
            m_shares->value(),
            turning == oneLight,
            double(m_frames->value()) / m_rate->value()};
}

// A size that is the viewport's, and samples that are the scene's, go on following them.
void SnapshotDialog::restoreSettings() {
    const QVariantMap last = setting("dialogs/" + windowTitle()).toMap();
    const PictureSettings& own = m_stage.scene.picture;
    const QSize size =
        own.hasSize()
            ? QSize(own.width, own.height)
            : last.value("size", m_sizes->itemData(std::max(m_sizes->findText(last["sizeName"].toString()), 0)))
                  .toSize();
    m_width->setValue(size.width());
    m_height->setValue(size.height());
    m_samples->setValue(last.value(samplesKey(), m_samples->value()).toInt());
    m_format->setCurrentIndex(std::max(m_format->findText(last["format"].toString()), 0));
    m_transparent->setChecked(own.transparent || (!own.hasSize() && last["transparent"].toBool()));
    m_carriesScene->setChecked(last.value("carriesScene", true).toBool());
    m_layers->setChecked(last["layers"].toBool());
    if (m_rate)
        m_rate->setValue(last.value("rate", m_rate->value()).toInt());
    if (!m_spin)
        return;
    m_spin->setCurrentIndex(std::max(m_spin->findData(last["spin"].toInt()), 0));
    m_frames->setValue(last.value("frames", m_frames->value()).toInt());
    if (const Animation& previewed = m_stage.unposed.animation; m_stage.unposed.hasSimpleOrbit()) {
        m_spin->setCurrentIndex(std::max({m_spin->findData(oneLight), m_spin->findData(int(previewed.target)), 0}));
        m_frames->setValue(qRound(previewed.seconds * m_rate->value()));
    }
}

void SnapshotDialog::rememberSettings() const {
    QVariantMap now{{"sizeName", m_sizes->currentText()},
                    {"format", m_format->currentText()},
                    {"transparent", m_transparent->isChecked()},
                    {"layers", m_layers->isChecked()},
                    {"carriesScene", m_carriesScene->isChecked()}};
    if (m_sizes->currentIndex() < 0)
        now["size"] = settings().size;
    if (m_samples->value() != m_stage.scene.samples())
        now[samplesKey()] = m_samples->value();
    if (m_spin)
        now.insert({{"spin", m_spin->currentData()}, {"frames", m_frames->value()}});
    if (m_rate)
        now["rate"] = m_rate->value();
    lb::rememberSettings(this, {{"dialogs/" + windowTitle(), now}});
}

void SnapshotDialog::refresh() {
    const PictureFormat& format = chosenFormat().first;
    m_transparent->setEnabled(format.holdsAlpha);
    m_carriesScene->setEnabled(format.name == "PNG");
    m_layers->setEnabled(format.name == "OpenEXR");
    if (m_frames) {
        m_rate->setEnabled(format.isVideo || !m_spin);
        m_resumes->setChecked(turn().keepsFrames());
        m_resumes->setEnabled(m_shares->value() == 1);
    }
    m_sizes->setCurrentIndex(m_sizes->findData(settings().size));
    m_viewport.setFrameGuide(stage().scene.camera == m_stage.scene.camera ? settings().size : QSize());
    m_previewDelay.start();
}

void SnapshotDialog::drawPreview() {
    const QSize size =
        settings().size.scaled(m_preview->size() * devicePixelRatioF(), Qt::KeepAspectRatio).expandedTo({1, 1});
    SnapshotSettings small{size, std::min(m_samples->value(), 4), {Depth::Eight, settings().format.transparent}};
    small.bakes = false;
    if (m_preview->pixmap().isNull())
        m_preview->setText(m_stage.scene.isTraced() ? "Tracing…" : "Drawing…");
    m_drawing.start(
        [small, shown = m_stage.scene.isTraced() ? stage() : inRealTime(stage())](
            Renderer& renderer, Progress& progress) { return renderSnapshot(renderer, shown, small, progress); },
        [this](const Result<QImage>& picture) { showPreview(picture); });
}

void SnapshotDialog::showPreview(const Result<QImage>& picture) {
    if (!picture)
        return m_preview->clear();
    const QSize size = picture->size();
    QPixmap checked(size);
    checked.fill(Qt::gray);
    QPainter painter(&checked);
    constexpr int square = 8;
    for (int y = 0; y < size.height(); y += square)
        for (int x = y % (2 * square); x < size.width(); x += 2 * square)
            painter.fillRect(x, y, square, square, Qt::lightGray);
    painter.drawImage(0, 0, *picture);
    painter.end();
    checked.setDevicePixelRatio(devicePixelRatioF());
    m_preview->setPixmap(checked);
}

void SnapshotDialog::accept() {
    const PictureFormat& format = chosenFormat().first;
    if (const auto possible = format.check(settings().size, settings().format); !possible)
        return showError(this, possible.error().message);
    if (m_frames && m_share->value() > std::min(m_shares->value(), m_frames->value()))
        return showError(this, QString("There is no share %1 of %2, with %3 frames.")
                                   .arg(m_share->value())
                                   .arg(m_shares->value())
                                   .arg(m_frames->value()));
    rememberSettings();
    m_path = askSavePath(this, windowTitle(), {fileFilter(format.name, format.suffixes)},
                         m_baseName + '.' + format.suffixes.first());
    if (m_path.isEmpty())
        return;
    if (const QString typed = QFileInfo(m_path).completeBaseName(); pictureFormatOf(typed) || videoFormatOf(typed))
        return showError(this,
                         typed + ": the name of a " + format.name + " file must end in ." + format.suffixes.first());

    if (m_frames && turn().keepsFrames() ? mayUseKeptFrames() : mayReplacePictures())
        QDialog::accept();
}

bool SnapshotDialog::mayUseKeptFrames() {
    const KeptFrames kept(stage(), settings(), turn(), m_path);
    const Result<> own = kept.check();
    if (own)
        return true;
    if (!confirm(this, own.error().message + ".\nRemove the frames and start again?", "Start Again"))
        return false;
    const Result<> removed = kept.removeAll();
    if (!removed)
        showError(this, removed.error().message);
    return removed.has_value();
}

bool SnapshotDialog::mayReplacePictures() {
    QStringList existing;
    for (int number = 1; m_frames && !chosenFormat().first.isVideo && number <= m_frames->value(); ++number)
        if (QFile::exists(framePath(m_path, number)))
            existing << fileNameOf(framePath(m_path, number));
    for (const QString& path : isOfAllCameras() ? pathsOfCameras(m_path, m_stage.unposed) : QStringList())
        if (QFile::exists(path))
            existing << fileNameOf(path);
    return existing.isEmpty() ||
           confirm(this, "Replace " + existing.first() + (existing.size() > 1 ? " and the pictures after it?" : "?"),
                   "Replace");
}

} // namespace lb
