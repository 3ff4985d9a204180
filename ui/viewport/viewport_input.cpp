#include "viewport/viewport_input.h"

#include "document/light_edits.h"
#include "stage/ray_cast.h"
#include "stage/standing.h"

#include <QMouseEvent>
#include <QShortcut>

namespace lb {
namespace {

constexpr double degreesPerPixel = 0.4;
constexpr double clickSlack = 3;

} // namespace

ViewportInput::ViewportInput(Document& document, const RenderFeedback& feedback, QWidget* parent)
    : QWidget(parent), m_document(document), m_feedback(feedback), m_outline(document, feedback, *this) {
    setObjectName("viewportInput");
    setAccessibleName("Viewport");
    setAccessibleDescription(
        "Arrow keys orbit, with Shift they pan, with Ctrl they move the light. Plus and minus zoom.");
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    m_burst.setSingleShot(true);
    m_burst.setInterval(300);
    connect(&m_burst, &QTimer::timeout, &document, &Document::endGesture);
    // From anywhere in the window, as the button that starts the placing keeps the focus.
    auto* endPlacing = new QShortcut(Qt::Key_Escape, this, &document, [&document] { document.setPlacing({}); });
    endPlacing->setEnabled(false);
    connect(endPlacing, &QShortcut::activatedAmbiguously, endPlacing, &QShortcut::activated);
    connect(&document, &Document::changed, endPlacing,
            [=, &document] { endPlacing->setEnabled(document.placing().has_value()); });
    connect(&feedback, &RenderFeedback::changed, this, [this] {
        const bool isAnnotated = !m_feedback.annotations().isEmpty();
        if (std::exchange(m_wasAnnotated, isAnnotated) || isAnnotated)
            update();
    });
    // Only where something is drawn: all that is repainted must be sent to the GPU again.
    connect(&document, &Document::changed, this, [this] {
        const Scene& scene = m_document.scene();
        const QRegion drawn = scene.compare.isOn() || scene.inspect.probe ? rect() : handles().extent();
        update(std::exchange(m_drawn, drawn) + drawn);
    });
}

LightHandles ViewportInput::handlesOf(const Scene& scene) const {
    return {scene, m_document.stage(), size(), std::min(m_document.selection().light(), int(scene.lights.size()) - 1)};
}

std::optional<Handle> ViewportInput::handleAt(QPointF point) const {
    return showsHandles() ? handles().handleAt(point) : std::nullopt;
}

bool ViewportInput::showsHandles() const {
    return m_handlesShown && isFreeForHandles();
}

bool ViewportInput::isFreeForHandles() const {
    const Compare& compare = m_document.scene().compare;
    return m_frameGuide.isEmpty() && (!compare.isOn() || compare.layout == CompareLayout::Wipe);
}

bool ViewportInput::isOnWipe(QPointF point) const {
    const Compare& compare = m_document.scene().compare;
    for (size_t strip = 1; compare.layout == CompareLayout::Wipe && strip < compare.variations.size(); ++strip)
        if (std::abs(wipeEdge(compare, strip) * width() - point.x()) < 9)
            return true;
    return false;
}

std::optional<Hit> ViewportInput::hitAt(QPointF point) const {
    const Cell cell = cellAt(m_document.stage(), size(), point.toPoint());
    return castRay(cell.stage, cell.rayThrough(point)).value_or(std::nullopt);
}

void ViewportInput::placeProbe(QPointF point) {
    const auto hit = hitAt(point);
    if (!hit)
        return;
    const bool isOnProp = hit->object > 0;
    const Vec3 at =
        rounded(isOnProp ? hit->position
                         : Vec3(glm::inverse(m_document.stage().model().worldFromMesh) * glm::dvec4(hit->position, 1)));
    if (isOnProp == m_document.scene().inspect.probeFixed)
        return m_document.setValue({Scope::Scene, "inspect.probeAt"}, at);
    m_document.edit("Move Probe", [&](Scene& scene) {
        scene.inspect.probeAt = at;
        scene.inspect.probeFixed = isOnProp;
    });
}

void ViewportInput::setFrameGuide(QSizeF frame) {
    m_frameGuide = frame;
    update();
}

void ViewportInput::setHandlesShown(bool shown) {
    m_handlesShown = shown;
    update();
}

void ViewportInput::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (m_frameGuide.isEmpty())
        painter.drawImage(0, 0, outline());
    if (showsHandles())
        handles().paint(painter);
    m_feedback.annotations().paint(painter, size());
    if (!m_frameGuide.isEmpty()) {
        const QRectF frame(QPointF(width() - m_frameGuide.width(), height() - m_frameGuide.height()) / 2, m_frameGuide);
        for (const QRect& outside : QRegion(rect()) - frame.toRect())
            painter.fillRect(outside, QColor(0, 0, 0, 170));
        painter.setPen(QPen(Qt::white, 1, Qt::DashLine));
        painter.drawRect(frame.adjusted(0.5, 0.5, -0.5, -0.5));
    }
}

void ViewportInput::resizeEvent(QResizeEvent* /*event*/) {
    m_drawn = rect();
    m_outline.outdate();
}

bool ViewportInput::event(QEvent* event) {
    const auto* gesture = dynamic_cast<QNativeGestureEvent*>(event);
    if (!gesture || gesture->gestureType() != Qt::ZoomNativeGesture)
        return QWidget::event(event);
    continueBurst();
    setCamera("Zoom", zoomed(m_document.scene().camera, std::exp(-gesture->value())));
    return true;
}

void ViewportInput::mousePressEvent(QMouseEvent* event) {
    if (m_drag)
        return;
    const auto handle = handleAt(event->position());
    Tool tool = Tool::Orbit;
    if (event->button() == Qt::RightButton && event->modifiers().testFlag(Qt::ShiftModifier) &&
        m_document.stage().environment)
        tool = Tool::TurnEnvironment;
    else if (event->button() != Qt::LeftButton || event->modifiers().testFlag(Qt::ShiftModifier))
        tool = Tool::Pan;
    else if (event->modifiers().testFlag(Qt::ControlModifier) || placesLightAt(event->position()))
        tool = Tool::PlaceLight;
    else if (handle)
        tool = Tool::MoveLight;
    else if (isOnWipe(event->position()))
        tool = Tool::Wipe;
    else if (m_document.scene().inspect.probe && hitAt(event->position()))
        tool = Tool::Probe;

    m_burst.stop();
    m_drag = Drag{tool, event->position(), tool == Tool::MoveLight ? m_document.stage().scene : m_document.scene(),
                  handle.value_or(Handle())};
    m_document.beginGesture();
    if (tool == Tool::PlaceLight || tool == Tool::Probe)
        applyDrag(*m_drag, event->position());
    if (tool == Tool::MoveLight) {
        m_document.selection().selectLight(m_drag->handle.light);
        Q_EMIT lightPicked();
    }
}

void ViewportInput::mouseMoveEvent(QMouseEvent* event) {
    if (!m_drag) {
        const bool placing = event->modifiers().testFlag(Qt::ControlModifier) || placesLightAt(event->position());
        const auto handle = handleAt(event->position());
        setToolTip(handle ? tipOf(handle->grip) : QString());
        setCursor(placing                       ? Qt::CrossCursor
                  : handle                      ? Qt::OpenHandCursor
                  : isOnWipe(event->position()) ? Qt::SplitHCursor
                                                : Qt::ArrowCursor);
        return;
    }
    m_drag->moved = m_drag->moved || (event->position() - m_drag->start).manhattanLength() > clickSlack;
    if (m_drag->moved)
        applyDrag(*m_drag, event->position());
}

void ViewportInput::mouseReleaseEvent(QMouseEvent* event) {
    if (!m_drag || event->buttons() != Qt::NoButton)
        return;
    const bool isClick = !m_drag->moved && m_drag->tool == Tool::Orbit;
    m_drag.reset();
    m_document.endGesture();
    if (isClick)
        click(event->position());
    else
        Q_EMIT dragEnded();
}

void ViewportInput::applyDrag(const Drag& drag, QPointF point) {
    const QPointF offset = point - drag.start;
    switch (drag.tool) {
    case Tool::Orbit:
        return setCamera("Orbit",
                         orbited(drag.before.camera, -offset.x() * degreesPerPixel, offset.y() * degreesPerPixel));
    case Tool::Pan:
        return setCamera("Pan", panned(drag.before.camera, Vec2(-offset.x(), offset.y()) / double(height())));
    case Tool::MoveLight:
        return moveLight(m_document, drag.handle.light, handlesOf(drag.before).dragged(drag.handle, offset),
                         actionOf(drag.handle.grip));
    case Tool::PlaceLight:
        return placeLight(point);
    case Tool::Wipe:
        return m_document.setValue(
            {Scope::Scene, "compare.wipe"},
            std::clamp(rounded(Vec3(drag.before.compare.wipe + offset.x() / width())).x, 0.0, 1.0));
    case Tool::Probe:
        return placeProbe(point);
    case Tool::TurnEnvironment:
        return m_document.setValue(
            {Scope::Scene, "environment.rotation"},
            std::round(std::remainder(drag.before.environment.rotation + offset.x() * degreesPerPixel, 360)));
    }
}

bool ViewportInput::selectMaterialAt(QPointF point) {
    const auto hit = hitAt(point);
    if (!hit || (hit->object != 0 && !m_selectsProps) || hit->object >= m_document.scene().objects.size())
        return false;
    const Stage stage = cellAt(m_document.stage(), size(), point.toPoint()).stage;
    m_document.selection().selectObject(hit->object, stage.materialName(hit->object, hit->part),
                                        stage.objects[hit->object].mesh->parts[hit->part].name);
    return true;
}

bool ViewportInput::selectAnythingAt(QPointF point) {
    const auto handle = handleAt(point);
    if (handle)
        m_document.selection().selectLight(handle->light);
    return handle || selectMaterialAt(point);
}

void ViewportInput::click(QPointF point) {
    if (selectMaterialAt(point))
        return Q_EMIT materialPicked();
    m_document.selection().selectNothing();
    m_outline.dismiss();
}

bool ViewportInput::placesLightAt(QPointF point) const {
    // The ring that aims a light lies on the model, just where the next click is likely to be.
    const auto handle = handleAt(point);
    return m_document.placing() && m_document.selection().light() >= 0 && (!handle || handle->grip == LightGrip::Aim) &&
           hitAt(point);
}

void ViewportInput::placeLight(QPointF point) {
    const int index = m_document.selection().light();
    const Stage& stage = m_document.stage();
    const auto hit = hitAt(point);
    if (!hit || index < 0)
        return;
    const PlaceBy way = m_document.placing().value_or(PlaceBy::Highlight);
    Light light = placedBy(way, stage.scene.lights[size_t(index)], hit->position, hit->normal, stage.scene.camera.eye(),
                           stage.model().bounds.center);
    // A panel that reaches into a set's floor burns a wedge into it. Only a highlight needs its exact place.
    if (way != PlaceBy::Highlight && light.hasArea() && stage.objects.size() > 1) {
        const double lowest = extentOf(stage.model()).low.y + 0.2 * stage.model().bounds.radius +
                              std::max(light.size.x, light.size.y) / 2;
        light.position.y = std::max(light.position.y, rounded(Vec3(lowest), stage.model().bounds.radius).y);
        light.direction = rounded(glm::normalize(hit->position - light.position));
    }
    moveLight(m_document, index, light);
}

void ViewportInput::wheelEvent(QWheelEvent* event) {
    constexpr double zoomPerNotch = 0.12;
    const QPointF notches = QPointF(event->angleDelta()) / QWheelEvent::DefaultDeltasPerStep;
    const Camera& camera = m_document.scene().camera;
    continueBurst();
    if (event->modifiers().testFlag(Qt::ShiftModifier))
        setCamera("Pan", panned(camera, Vec2(-notches.x(), notches.y()) * 0.05));
    else // A trackpad also scrolls sideways.
        setCamera("Zoom", zoomed(notches.x() == 0 ? camera : orbited(camera, -6 * notches.x(), 0),
                                 std::exp(-zoomPerNotch * notches.y())));
}

void ViewportInput::keyPressEvent(QKeyEvent* event) {
    constexpr double pixelsPerPress = 15;
    const int key = event->key();
    if (key == Qt::Key_Escape) {
        m_document.selection().selectNothing();
        m_outline.dismiss();
    }
    const QPointF step(int(key == Qt::Key_Right) - int(key == Qt::Key_Left),
                       int(key == Qt::Key_Down) - int(key == Qt::Key_Up));
    const int zoom = int(key == Qt::Key_Plus || key == Qt::Key_Equal) - int(key == Qt::Key_Minus);
    if (step.isNull() && zoom == 0)
        return QWidget::keyPressEvent(event);
    continueBurst();
    if (zoom != 0)
        return setCamera("Zoom", zoomed(m_document.scene().camera, std::exp(-0.12 * zoom)));
    Drag drag{event->modifiers().testFlag(Qt::ShiftModifier) ? Tool::Pan : Tool::Orbit,
              {},
              m_document.stage().scene,
              {m_document.selection().light()}};
    if (event->modifiers().testFlag(Qt::ControlModifier) && drag.handle.light >= 0)
        drag.tool = Tool::MoveLight;
    applyDrag(drag, step * pixelsPerPress);
}

void ViewportInput::setCamera(const QString& description, const Camera& camera) {
    m_document.edit(description, [&](Scene& scene) { scene.camera = camera; });
}

void ViewportInput::continueBurst() {
    if (m_drag)
        return;
    if (!m_burst.isActive())
        m_document.beginGesture();
    m_burst.start();
}

} // namespace lb
