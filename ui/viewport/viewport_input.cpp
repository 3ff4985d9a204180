#include "viewport/viewport_input.h"

#include "document/camera_edits.h"
#include "document/light_edits.h"
#include "stage/decal_placing.h"
#include "stage/ray_cast.h"
#include "viewport/camera_tools.h"
#include "viewport/inspection_tools.h"
#include "viewport/light_tools.h"

#include <QMouseEvent>
#include <QShortcut>

namespace lb {
namespace {

constexpr double clickSlack = 3;
constexpr double zoomPerNotch = 0.12;

} // namespace

ViewportInput::ViewportInput(Document& document, const RenderFeedback& feedback, QWidget* parent)
    : QWidget(parent), m_document(document), m_feedback(feedback), m_outline(document, feedback, *this) {
    setObjectName("viewportInput");
    setAccessibleName("Viewport");
    setAccessibleDescription("Arrow keys orbit, or walk in a room. With Shift they pan, and with Ctrl they move the "
                             "light. Plus and minus zoom.");
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    addTool(std::make_unique<OrbitTool>(document, *this));
    addTool(std::make_unique<PanTool>(document, *this));
    addTool(std::make_unique<EnvironmentTool>(document, *this));
    addTool(std::make_unique<ProbeTool>(document, *this));
    addTool(std::make_unique<WipeTool>(document, *this));
    addTool(std::make_unique<LightHandleTool>(document, *this));
    addTool(std::make_unique<PlaceLightTool>(document, *this));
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
    const Camera camera = isOnePicture() ? scene.camera : cellsOf(m_document.stage(), size()).back().stage.scene.camera;
    return {scene, m_document.stage(), camera, handlesArea().size(),
            std::min(m_document.selection().light(), int(scene.lights.size()) - 1)};
}

QRect ViewportInput::handlesArea() const {
    return isOnePicture() ? rect() : cellsOf(m_document.stage(), size()).back().area;
}

std::optional<Handle> ViewportInput::handleAt(QPointF point) const {
    return showsHandles() ? handles().handleAt(point - handlesArea().topLeft()) : std::nullopt;
}

bool ViewportInput::showsHandles() const {
    return m_handlesShown && m_frameGuide.isEmpty();
}

bool ViewportInput::isFreeForHandles() const {
    return m_frameGuide.isEmpty() && isOnePicture();
}

bool ViewportInput::isOnePicture() const {
    const Compare& compare = m_document.scene().compare;
    return !compare.isOn() || compare.layout == CompareLayout::Wipe;
}

std::optional<Hit> ViewportInput::hitAt(QPointF point) const {
    const Cell cell = cellAt(m_document.stage(), size(), point.toPoint());
    return castRay(cell.stage, cell.rayThrough(point)).value_or(std::nullopt);
}

Ray ViewportInput::rayThrough(QPointF point) const {
    return cellAt(m_document.stage(), size(), point.toPoint()).rayThrough(point);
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
    std::for_each(m_tools.rbegin(), m_tools.rend(), [&](const auto& tool) { tool->paint(painter); });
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
    zoomAt(m_document, *this, gesture->position(), std::exp(-gesture->value()));
    return true;
}

void ViewportInput::mousePressEvent(QMouseEvent* event) {
    if (m_drag)
        return;
    const Pointer pointer{event->position(), event->button(), event->modifiers()};
    m_burst.stop();
    m_document.beginGesture();
    m_drag =
        Drag{std::ranges::find_if(m_tools, [&](const auto& tool) { return tool->begin(pointer); })->get(), pointer};
}

void ViewportInput::mouseMoveEvent(QMouseEvent* event) {
    if (!m_drag)
        return showHover({event->position(), Qt::LeftButton, event->modifiers()});
    const QPointF offset = event->position() - m_drag->start.place;
    m_drag->moved = m_drag->moved || offset.manhattanLength() > clickSlack;
    if (m_drag->moved)
        m_drag->tool->drag({event->position(), m_drag->start.button, event->modifiers()}, offset);
}

void ViewportInput::showHover(const Pointer& pointer) {
    std::optional<MouseTool::Hover> hover;
    for (const auto& tool : m_tools)
        if (!hover)
            hover = tool->hover(pointer);
    setToolTip(hover ? hover->tip : QString());
    setCursor(hover ? hover->cursor : Qt::ArrowCursor);
}

void ViewportInput::mouseReleaseEvent(QMouseEvent* event) {
    if (!m_drag || event->buttons() != Qt::NoButton)
        return;
    const Drag drag = *m_drag;
    m_drag.reset();
    m_document.endGesture();
    if (!drag.moved)
        drag.tool->click(drag.start);
    Q_EMIT dragEnded();
}

/// The mouse's may come with the press, before it is known to be no drag.
void ViewportInput::contextMenuEvent(QContextMenuEvent* event) {
    if (event->reason() == QContextMenuEvent::Keyboard)
        Q_EMIT menuWanted(mapToGlobal(rect().center()));
}

bool ViewportInput::selectMaterialAt(QPointF point) {
    const auto hit = hitAt(point);
    if (!hit || (hit->object != 0 && !m_selectsProps) || hit->object >= m_document.scene().objects.size())
        return false;
    const Stage stage = cellAt(m_document.stage(), size(), point.toPoint()).stage;
    m_document.selection().selectObject(hit->object, stage.materialName(hit->object, hit->part),
                                        stage.objects[hit->object].mesh->parts[hit->part].name);
    if (m_selectsProps)
        m_document.selection().selectDecal(decalAt(stage, *hit));
    return true;
}

void ViewportInput::selectNothing() {
    m_document.selection().selectNothing();
    m_outline.dismiss();
}

void ViewportInput::askForMenuAt(QPointF point) {
    if (const auto handle = handleAt(point))
        m_document.selection().selectLight(handle->light);
    else if (!selectMaterialAt(point))
        m_document.selection().selectNothing();
    Q_EMIT menuWanted(mapToGlobal(point.toPoint()));
}

void ViewportInput::wheelEvent(QWheelEvent* event) {
    const QPointF notches = QPointF(event->angleDelta()) / QWheelEvent::DefaultDeltasPerStep;
    const Camera camera = cameraToMove(m_document);
    continueBurst();
    if (event->modifiers().testFlag(Qt::ShiftModifier))
        return moveCamera(m_document, "Pan", panned(camera, Vec2(-notches.x(), notches.y()) * 0.05));
    if (notches.x() != 0) // A trackpad also scrolls sideways.
        moveCamera(m_document, "Orbit", orbited(camera, -6 * notches.x(), 0));
    if (notches.y() != 0)
        zoomAt(m_document, *this, event->position(), std::exp(-zoomPerNotch * notches.y()));
}

void ViewportInput::keyPressEvent(QKeyEvent* event) {
    constexpr double pixelsPerPress = 15;
    const int key = event->key();
    if (key == Qt::Key_Escape)
        selectNothing();
    const QPointF step(int(key == Qt::Key_Right) - int(key == Qt::Key_Left),
                       int(key == Qt::Key_Down) - int(key == Qt::Key_Up));
    const int zoom = int(key == Qt::Key_Plus || key == Qt::Key_Equal) - int(key == Qt::Key_Minus);
    if (step.isNull() && zoom == 0)
        return QWidget::keyPressEvent(event);
    continueBurst();
    const int light = m_document.selection().light();
    if (zoom != 0)
        zoomAt(m_document, *this, std::nullopt, std::exp(-zoomPerNotch * zoom));
    else if (event->modifiers().testFlag(Qt::ControlModifier) && light >= 0)
        moveLight(m_document, light, handles().dragged({light}, step * pixelsPerPress));
    else
        steerCamera(m_document, step, event->modifiers());
}

void ViewportInput::continueBurst() {
    if (m_drag)
        return;
    if (!m_burst.isActive())
        m_document.beginGesture();
    m_burst.start();
}

} // namespace lb
