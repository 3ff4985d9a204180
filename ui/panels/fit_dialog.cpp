#include "panels/fit_dialog.h"

#include "document/disk_wait.h"
#include "document/document.h"
#include "library/preset_library.h"
#include "output/snapshot.h"
#include "scene/reflection_models.h"
#include "teaching/specimen.h"
#include "widgets/theme.h"

#include <QtWidgets>

namespace lb {
namespace {

constexpr int fitPictureSide = 220;

/// One light from the front and one from behind show the highlight at a steep and at a grazing angle.
Scene ballFor(const Source& measured, const CustomShader& shader) {
    Scene scene = withPlainBall({.shader = shader});
    scene.camera.position = {0, 0, 3.3};
    scene.camera.fov = 40;
    scene.lights = {Light{.type = LightType::Directional, .direction = {0.5, -0.5, -0.7}},
                    Light{.type = LightType::Directional, .direction = {-0.75, -0.15, 0.6}}};
    scene.display.background = Color(0.012);
    scene.model().material = {{"reflection", QString(measuredReflection)}, {"measured", measured}};
    return scene;
}

QImage sideBySide(const QImage& measured, const QImage& fitted) {
    constexpr int gain = 4;
    QImage all(3 * measured.width(), measured.height(), QImage::Format_RGB32);
    for (int y = 0; y < measured.height(); ++y) {
        for (int x = 0; x < measured.width(); ++x) {
            const QRgb first = measured.pixel(x, y);
            const QRgb second = fitted.pixel(x, y);
            const auto apart = [&](int (*channel)(QRgb)) {
                return std::min(gain * std::abs(channel(first) - channel(second)), 255);
            };
            all.setPixel(x, y, first);
            all.setPixel(x + measured.width(), y, second);
            all.setPixel(x + 2 * measured.width(), y, qRgb(apart(qRed), apart(qGreen), apart(qBlue)));
        }
    }
    return all;
}

Result<std::vector<FitDialog::Entry>> fitsWithPictures(Renderer& renderer, StageLoader& loader, const Stage& stage,
                                                       const Material& material, int side, Progress& progress) {
    QStringList models = fittableModels(stage);
    if (models.contains(customReflection) && !renderer.checkCustomShader(stage.customSource))
        models.removeAll(customReflection); // The Shader panel says why.
    const auto fits = fitModels(renderer, stage, material, models, progress);
    if (!fits)
        return fail(fits);

    const auto pictureOf = [&](const Scene& scene) {
        return renderSnapshot(renderer, loader.load(scene, progress), {{side, side}, 4}, progress);
    };
    const Scene ball = ballFor(material.measured, stage.scene.shader);
    const auto measured = pictureOf(ball);
    std::vector<FitDialog::Entry> entries;
    for (const Fit& fit : *fits) {
        Scene fitted = ball;
        fit.applyTo(fitted, {});
        const auto picture = measured ? pictureOf(fitted) : measured;
        if (!picture)
            return fail(picture);
        entries.push_back({fit, sideBySide(*measured, *picture)});
    }
    return entries;
}

} // namespace

FitDialog::FitDialog(Document& document, QWidget* parent)
    : QDialog(parent), m_document(document), m_ranking(new QTreeWidget), m_pictures(new QLabel),
      m_status(plainLabel("Fitting each model…", "hint")), m_progress(new QProgressBar) {
    setWindowTitle("Fit a Reflection Model");
    m_ranking->setAccessibleName("Fitted models");
    m_ranking->setHeaderLabels({"Reflection model", "Error", "Values"});
    m_ranking->headerItem()->setToolTip(
        1, plainTip(
               "The root mean square of the difference in the cube root of the colour, over that of the measurement."));
    m_ranking->setRootIsDecorated(false);
    m_ranking->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    m_pictures->setFixedSize(3 * fitPictureSide, fitPictureSide);
    auto* captions = new QHBoxLayout;
    for (const char* caption : {"Measured", "Fit", "Difference × 4"})
        captions->addWidget(plainLabel(caption, "name"), 1, Qt::AlignHCenter);
    auto* column = new QVBoxLayout(this);
    column->addWidget(m_pictures, 0, Qt::AlignHCenter);
    column->addLayout(captions);
    column->addWidget(m_ranking, 1);
    column->addWidget(m_progress);
    column->addWidget(m_status);
    column->addWidget(makeButtons());
    connect(m_ranking, &QTreeWidget::currentItemChanged, this, &FitDialog::showChosen);

    m_job.start(
        [&loader = document.live().loader(), stage = document.stage(), material = document.shownMaterial(),
         side = qRound(fitPictureSide * devicePixelRatioF())](Renderer& renderer, Progress& progress) {
            return fitsWithPictures(renderer, loader, stage, material, side, progress);
        },
        [this](const Result<std::vector<Entry>>& entries) { showEntries(entries); });
    auto* poll = new QTimer(this);
    connect(poll, &QTimer::timeout, this,
            [this] { m_progress->setValue(std::max(m_progress->value(), int(100 * m_job.fraction()))); });
    poll->start(100);
}

QWidget* FitDialog::makeButtons() {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    const auto add = [&](const QString& text, const QString& tip, const std::function<void()>& run) {
        QPushButton* button = buttons->addButton(text, QDialogButtonBox::ActionRole);
        button->setToolTip(plainTip(tip));
        button->setEnabled(false);
        connect(button, &QPushButton::clicked, this, run);
        m_needFit << button;
    };
    add("Use", "Gives the material this model and its values.", [this] {
        m_document.editAsModel("Use Fit",
                               [&](Scene& scene) { chosen().applyTo(scene, m_document.selection().material()); });
        accept();
    });
    add("Compare", "Shows the measurement and the fit side by side in the viewport.", [this] { compare(); });
    add("Save as Material", "Adds it to the Presets panel.", [this] { save(); });
    return buttons;
}

void FitDialog::showEntries(const Result<std::vector<Entry>>& entries) {
    m_progress->hide();
    m_status->setText(entries ? "The best fit is first." : entries.error().message);
    m_entries = entries.value_or(std::vector<Entry>());
    for (const auto& [fit, pictures] : m_entries) {
        auto* item = new QTreeWidgetItem(m_ranking, {reflectionModel(fit.reflection).label,
                                                     QString::asprintf("%.1f%%", 100 * fit.error), fit.summary()});
        item->setToolTip(2, plainTip(fit.summary()));
    }
    m_ranking->setCurrentItem(m_ranking->topLevelItem(0));
    for (QWidget* button : m_needFit)
        button->setEnabled(entries.has_value());
}

void FitDialog::showChosen() {
    QPixmap pictures = QPixmap::fromImage(m_entries[size_t(m_ranking->currentIndex().row())].pictures);
    pictures.setDevicePixelRatio(double(pictures.height()) / fitPictureSide);
    m_pictures->setPixmap(pictures);
}

const Fit& FitDialog::chosen() const {
    return m_entries[size_t(m_ranking->currentIndex().row())].fit;
}

void FitDialog::compare() {
    const Fit& fit = chosen();
    const auto addressFor = [&](const QString& key) {
        return Address{Scope::Material, key, {}, m_document.selection().material(), m_document.selection().objectId()};
    };
    const Address forAll{Scope::Scene, "shading.reflection"};
    const Variation measured{"Measured",
                             {{forAll, QString("material")}, {addressFor("reflection"), QString(measuredReflection)}}};
    Variation fitted{reflectionModel(fit.reflection).label + ", fitted",
                     {{forAll, fit.reflection == customReflection ? fit.reflection : "material"}}};
    for (const auto& [key, value] : fit.material)
        fitted.changes.emplace_back(addressFor(key), value);
    m_document.edit("Compare Fit", [&](Scene& scene) {
        scene.shader.uniforms = overlaid(scene.shader.uniforms, fit.uniforms);
        scene.compare = {.layout = CompareLayout::Grid, .variations = {measured, fitted}};
    });
    Q_EMIT m_document.noticed("To end the comparison, undo it, or set Layout to Off in the Inspect panel.");
    accept();
}

void FitDialog::save() {
    const QString name = QFileInfo(m_document.shownMaterial().measured.id()).completeBaseName() + " as " +
                         reflectionModel(chosen().reflection).label;
    const auto saved =
        awaitDisk([preset = chosen().preset(name, m_document.stage())] { return PresetLibrary().add(preset); });
    m_status->setText(saved ? "Saved in the Presets panel as \"" + *saved + "\"." : saved.error().message);
    Q_EMIT presetSaved();
}

} // namespace lb
