#include "viewport/decal_tool.h"

#include "stage/decal_placing.h"
#include "viewport/viewport_input.h"
#include "widgets/theme.h"

#include <QPainter>

namespace lb {
namespace {

constexpr double gripReach = 9;
constexpr double knobLength = 26;

} // namespace

DecalTool::DecalTool(Document& document, ViewportInput& input) : MouseTool(document, input) {
    connect(&document, &Document::changed, this, [this] {
        constexpr int margin = int(knobLength + gripReach);
        const auto shown = handles();
        const QRect drawn =
            shown ? shown->corners.boundingRect().toAlignedRect().adjusted(-margin, -margin, margin, margin) : QRect();
        this->input().update(QRegion(std::exchange(m_drawn, drawn)) + drawn);
    });
}

std::optional<DecalTool::Handles> DecalTool::handles() const {
    const std::optional<size_t> place = document().selection().decal();
    if (!place || !input().isFreeForHandles() || !document().object().visible || document().scene().inspect.probe)
        return std::nullopt;
    const Decal& decal = document().object().decals[*place];
    const glm::dmat4 worldFromBox = worldFromFitted(document().stagedObject(), decal) * decal.fittedFromBox();
    bool isInFront = true;
    const auto onScreen = [&](double x, double y) {
        const Vec3 seen = document().stage().scene.camera.project(worldFromBox * glm::dvec4(x, y, 0, 1),
                                                                  {input().width(), input().height()});
        isInFront = isInFront && seen.z > 0 && glm::length(Vec2(seen)) < 1e5;
        return QPointF(seen.x, seen.y);
    };
    Handles shown{
        {{onScreen(-1, -1), onScreen(1, -1), onScreen(1, 1), onScreen(-1, 1)}}, onScreen(0, 0), onScreen(0, 1)};
    const QLineF upward(shown.middle, shown.top);
    shown.knob = shown.top + QLineF::fromPolar(knobLength, upward.angle()).p2();
    shown.isMirrored = QLineF(shown.middle, onScreen(1, 0)).angleTo(upward) > 180;
    return isInFront ? std::optional(shown) : std::nullopt;
}

void DecalTool::paint(QPainter& painter) const {
    const auto shown = handles();
    if (!shown)
        return;
    painter.save();
    for (const QPen& pen : {QPen(QColor(0, 0, 0, 150), 3.5), QPen(theme::accent, 1.5)}) {
        painter.setPen(pen);
        painter.setBrush(Qt::NoBrush);
        painter.drawPolygon(shown->corners);
        painter.drawLine(shown->top, shown->knob);
    }
    painter.setPen(QPen(QColor(0, 0, 0, 180), 1));
    painter.setBrush(theme::accent);
    for (const QPointF corner : shown->corners)
        painter.drawRect(QRectF(corner - QPointF(4, 4), QSizeF(8, 8)));
    painter.drawEllipse(shown->knob, 5, 5);
    painter.restore();
}

std::optional<DecalTool::Grip> DecalTool::gripAt(QPointF point) const {
    const auto shown = handles();
    if (!shown)
        return std::nullopt;
    const auto isAt = [&](QPointF handle) { return QLineF(handle, point).length() < gripReach; };
    if (isAt(shown->knob))
        return Grip::Turn;
    if (std::ranges::any_of(shown->corners, isAt))
        return Grip::Size;
    // Behind the object, its frame must not keep a drag from orbiting.
    return !shown->isMirrored && shown->corners.containsPoint(point, Qt::OddEvenFill) ? std::optional(Grip::Move)
                                                                                      : std::nullopt;
}

std::optional<MouseTool::Hover> DecalTool::hover(const Pointer& pointer) {
    const std::array<Hover, 3> hovers{
        {{Qt::SizeAllCursor, plainTip("Drag to slide the decal over the surface.")},
         {Qt::SizeFDiagCursor, plainTip("Drag to make the decal larger or smaller.")},
         {Qt::OpenHandCursor, plainTip("Drag to turn the decal. Ctrl turns it in steps of 15°.")}}};
    const auto grip = gripAt(pointer.place);
    return grip ? std::optional(hovers[size_t(*grip)]) : std::nullopt;
}

bool DecalTool::begin(const Pointer& pointer) {
    const auto grip = gripAt(pointer.place);
    const auto shown = handles();
    if (!grip || !shown || !pointer.isPlainLeft() || document().placing())
        return false;
    m_drag = Drag{*grip, *shown, pointer.place, document().object().decals[document().selection().decal().value_or(0)]};
    return true;
}

std::optional<Decal> DecalTool::dragged(const Drag& held, const Pointer& pointer) const {
    Decal decal = held.before;
    const QLineF from(held.handles.middle, held.start);
    const QLineF to(held.handles.middle, pointer.place);
    if (held.grip == Grip::Move) {
        const QPointF middle = held.handles.middle + pointer.place - held.start;
        const Ray ray =
            document().stage().scene.camera.rayThrough({middle.x(), middle.y()}, {input().width(), input().height()});
        const auto placed = decalAlong(document().stage(), ray, decal);
        return placed && placed->object == document().selection().object() ? std::optional(placed->decal)
                                                                           : std::nullopt;
    }
    if (held.grip == Grip::Size) {
        const Vec3 lengths = glm::clamp(
            rounded(Vec3(decal.size, decal.depth) * (to.length() / std::max(from.length(), 1.0))), 1e-3, 1e3);
        decal.size = lengths;
        decal.depth = lengths.z;
        return decal;
    }
    const double step = pointer.holds(Qt::ControlModifier) ? 15 : 1;
    decal.roll = std::remainder(
        std::round((decal.roll + from.angleTo(to) * (held.handles.isMirrored ? -1 : 1)) / step) * step, 360);
    return decal;
}

void DecalTool::drag(const Pointer& pointer, QPointF /*offset*/) {
    const std::optional<size_t> place = document().selection().decal(); // It may have been undone away in mid-drag.
    if (!m_drag || !place)
        return;
    if (const auto decal = dragged(*m_drag, pointer))
        document().editObject(QStringList{"Move Decal", "Size Decal", "Turn Decal"}[int(m_drag->grip)],
                              [&](SceneObject& object) { object.decals[*place] = *decal; });
}

} // namespace lb
