#include "panels/camera_panel.h"

#include "document/camera_edits.h"
#include "document/selection_edits.h"
#include "output/snapshot.h"
#include "panels/histogram.h"
#include "scene/cameras.h"
#include "viewport/focus_tool.h"
#include "widgets/theme.h"

#include <QComboBox>

namespace lb {
namespace {

QComboBox* narrowCombo(const QString& name) {
    auto* combo = new QComboBox;
    combo->setAccessibleName(name);
    combo->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    combo->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    return combo;
}

} // namespace

CameraPanel::CameraPanel(Document& document, Viewport& viewport) : Panel(document), m_viewport(viewport) {
    addTitle();
    addLens();
    addHeading("Exposure");
    add(new Histogram(document, viewport));
    addGroup(Scope::Scene, "Exposure", {});
    ParameterRow* own = addLensRow("camera.exposure");
    own->isWanted = [&document] { return !document.scene().cameras.empty() || document.scene().camera.exposure != 0; };
    addAfter(row("display.exposure"), own);
    addShot();
    addPicture();
    addReference();
    addGroup(Scope::Scene, "Camera", "Place");
    addRow(Scope::Scene, "camera.orbit");
    for (const char* key : {"camera.position", "camera.target", "camera.up"})
        holdBack(row(key), Shown::UnderMore);
    for (const char* key : {"camera.orbit", "display.tint", "display.markClipping", "display.falseColor"})
        holdBackRow(key, Shown::UnderMore);
    addFooter();
}

void CameraPanel::addTitle() {
    QLabel* name = plainLabel({}, "heading");
    name->setObjectName("cameraName");
    name->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    name->setToolTip(
        plainTip("This panel shows the camera that you look through. Click one in the Scene panel for that."));
    add(name);
    follow([this, name] {
        const QString inView = cameraInView(document().scene());
        name->setText(inView.isEmpty() ? "The view" : inView);
    });
}

QWidget* CameraPanel::addNamed(const QString& name, const QString& help, const QList<QWidget*>& controls) {
    QLabel* label = plainLabel(name, "name");
    label->setFixedWidth(labelWidth(*this));
    QWidget* line = addLine(QList<QWidget*>{label} + controls);
    line->setToolTip(plainTip(help));
    return line;
}

void CameraPanel::addShot() {
    addHeading("What exports look through");
    QComboBox* shots = narrowCombo("Shot");
    QToolButton* keep = iconButton("add", "Keep this view as a camera");
    addNamed("Shot", findParameter(Scope::Scene, "shot")->help, {shots, keep});
    QToolButton* look = iconButton("frame", "Look through the shot (0)");
    QToolButton* move = iconButton("snapshot", "Move the shot to this view");
    ParameterRow* locked = addRow(Scope::Scene, "shotLocked");
    locked->addButton(look);
    locked->addButton(move);

    connect(keep, &QToolButton::clicked, this, [this] { addCameraAtView(document()); });
    connect(look, &QToolButton::clicked, this, [this] { lookThroughShot(document()); });
    connect(move, &QToolButton::clicked, this,
            [this] { document().edit("Move the Shot", [](Scene& scene) { moveCameraToView(scene, scene.shot); }); });
    connect(shots, &QComboBox::activated, this, [this, shots] {
        document().edit("Change Shot",
                        [&](Scene& scene) { lookThrough(scene, scene.shot = shots->currentData().toString()); });
    });
    follow([this, shots, look, move, listed = std::make_shared<QStringList>()] {
        const Scene& scene = document().scene();
        const QStringList names = QStringList{QString()} + cameraNames(scene);
        if (std::exchange(*listed, names) != names) {
            shots->clear();
            for (const QString& name : names)
                shots->addItem(name.isEmpty() ? "The view" : name, name);
        }
        shots->setCurrentIndex(std::max(shots->findData(scene.shot), 0));
        for (QToolButton* button : {look, move})
            button->setEnabled(cameraInView(scene) != scene.shot);
    });
}

ParameterRow* CameraPanel::addLensRow(const QString& key) {
    ParameterRow* added = addRow(Scope::Scene, key);
    added->commit = [this, added, key](const Value& value) {
        changeLens(document(), "Change " + added->parameter().label, [&](Scene& scene) {
            setValue(scene, {Scope::Scene, key}, value);
        });
    };
    return added;
}

void CameraPanel::addLens() {
    for (const Parameter* parameter : parametersOf(Scope::Scene))
        if (parameter->group == "Lens" && parameter->key != "camera.exposure")
            addLensRow(parameter->key);
    QToolButton* pick = iconButton("focus", "Click the model to focus on it");
    pick->setCheckable(true);
    row("camera.fStop")->addButton(pick);
    m_viewport.input().addTool(std::make_unique<FocusTool>(document(), m_viewport.input(), *pick));
}

void CameraPanel::addPicture() {
    addHeading("Picture");
    QComboBox* sizes = narrowCombo("Picture size");
    sizes->addItem("Chosen at export", QSize(0, 0));
    for (const auto& [name, size] : usualPictureSizes())
        sizes->addItem(name, size);
    sizes->setPlaceholderText("Custom");
    addNamed("Size", "The size of this scene's exports. Pick one, then type any other.", {sizes});
    addGroup(Scope::Scene, "Picture", {});
    connect(sizes, &QComboBox::activated, this, [this, sizes] {
        const QSize size = sizes->currentData().toSize();
        document().edit("Change Picture Size", [&](Scene& scene) {
            scene.picture = {size.width(), size.height(), scene.picture.transparent, !size.isEmpty()};
        });
    });
    follow([this, sizes] {
        const PictureSettings& picture = document().scene().picture;
        sizes->setCurrentIndex(sizes->findData(QSize(picture.width, picture.height)));
    });
}

/// Studio has no Inspect panel, which holds the rest of the comparisons.
void CameraPanel::addReference() {
    for (const char* key : {"reference", "layout", "gain"}) {
        auto* made = new ParameterRow(document(), Scope::Scene, QString("compare.") + key);
        made->setObjectName(QString("camera.compare.") + key);
        made->isWanted = [this, made] {
            return made->parameter().kind == Kind::Source || !document().scene().compare.reference.empty();
        };
        add(made);
    }
}

} // namespace lb
