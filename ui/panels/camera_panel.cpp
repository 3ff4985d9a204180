#include "panels/camera_panel.h"

#include "document/selection_edits.h"
#include "output/snapshot.h"
#include "panels/histogram.h"
#include "scene/cameras.h"
#include "widgets/theme.h"

#include <QComboBox>
#include <QMouseEvent>

namespace lb {
namespace {

QComboBox* narrowCombo(const QString& name) {
    auto* combo = new QComboBox;
    combo->setAccessibleName(name);
    combo->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    combo->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    return combo;
}

/// A lock holds a camera against the mouse. Its lens is set on purpose, so the camera in view takes the change too.
void changeLens(Scene& scene, const std::function<void()>& change) {
    const QString name = cameraInView(scene);
    change();
    moveCameraToView(scene, name);
}

} // namespace

CameraPanel::CameraPanel(Document& document, Viewport& viewport) : Panel(document), m_viewport(viewport) {
    addShot();
    addLens();
    addHeading("Exposure");
    add(new Histogram(document, viewport));
    addGroup(Scope::Scene, "Exposure", {});
    addPicture();
    addGroup(Scope::Scene, "Camera", "Place");
}

QWidget* CameraPanel::addNamed(const QString& name, const QString& help, const QList<QWidget*>& controls) {
    QLabel* label = plainLabel(name, "name");
    label->setFixedWidth(labelWidth(*this));
    QWidget* line = addLine(QList<QWidget*>{label} + controls);
    line->setToolTip(plainTip(help));
    return line;
}

void CameraPanel::addShot() {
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

void CameraPanel::addLens() {
    addHeading("Lens");
    for (const Parameter* parameter : parametersOf(Scope::Scene)) {
        if (parameter->group != "Lens")
            continue;
        ParameterRow* added = addRow(Scope::Scene, parameter->key);

        added->commit = [this, parameter](const Value& value) {
            document().edit("Change " + parameter->label, [&](Scene& scene) {
                changeLens(scene, [&] { setValue(scene, {Scope::Scene, parameter->key}, value); });
            });
        };
    }
    m_pickFocus = iconButton("focus", "Click the model to focus on it");
    m_pickFocus->setCheckable(true);
    row("camera.fStop")->addButton(m_pickFocus);
    m_viewport.input().installEventFilter(this);
}

bool CameraPanel::eventFilter(QObject* watched, QEvent* event) {
    if (watched != &m_viewport.input() || !m_pickFocus->isChecked())
        return Panel::eventFilter(watched, event);
    if (event->type() == QEvent::MouseMove)
        m_viewport.input().setCursor(Qt::CrossCursor);
    if (event->type() == QEvent::MouseButtonPress) {
        m_pickFocus->setChecked(false);
        focusAt(static_cast<QMouseEvent*>(event)->position());
    }
    return event->type() == QEvent::MouseMove || event->type() == QEvent::MouseButtonPress;
}

void CameraPanel::focusAt(QPointF point) {
    const auto hit = m_viewport.input().hitAt(point);
    if (!hit)
        return;
    document().edit("Focus", [&](Scene& scene) {
        changeLens(scene, [&] {
            Camera& camera = scene.camera;
            camera.focus =
                rounded(Vec3(glm::dot(hit->position - camera.position, camera.axes().forward)), camera.distance()).x;
            camera.fStop = camera.fStop > 0 ? camera.fStop : 2.8;
            scene.display.samples = std::max(scene.display.samples, 64); // Fewer show as copies.
        });
    });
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

} // namespace lb
