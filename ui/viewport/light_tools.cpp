#include "viewport/light_tools.h"

#include "document/light_edits.h"
#include "stage/indoors.h"
#include "stage/standing.h"
#include "viewport/camera_tools.h"
#include "viewport/viewport_input.h"

namespace lb {

bool LightHandleTool::begin(const Pointer& pointer) {
    const auto handle = pointer.isPlainLeft() ? input().handleAt(pointer.place) : std::nullopt;
    if (!handle)
        return false;
    m_handle = *handle;
    m_before = document().stage().scene;
    document().selection().selectLight(m_handle.light);
    Q_EMIT input().picked();
    return true;
}

void LightHandleTool::drag(const Pointer& /*pointer*/, QPointF offset) {
    moveLight(document(), m_handle.light, input().handlesOf(m_before).dragged(m_handle, offset),
              actionOf(m_handle.grip));
}

std::optional<MouseTool::Hover> LightHandleTool::hover(const Pointer& pointer) {
    const auto handle = input().handleAt(pointer.place);
    return handle ? std::optional(Hover{Qt::OpenHandCursor, tipOf(handle->grip)}) : std::nullopt;
}

void LightHandleTool::paint(QPainter& painter) const {
    if (!input().showsHandles())
        return;
    painter.save();
    painter.setClipRect(input().handlesArea(), Qt::IntersectClip);
    painter.translate(input().handlesArea().topLeft());
    input().handles().paint(painter);
    painter.restore();
}

bool PlaceLightTool::isWanted(const Pointer& pointer) const {
    if (pointer.holds(Qt::ControlModifier))
        return true;
    // The ring that aims a light lies on the model, just where the next click is likely to be.
    const auto handle = input().handleAt(pointer.place);
    return document().placing() && document().selection().light() >= 0 && (!handle || handle->grip == LightGrip::Aim) &&
           input().hitAt(pointer.place);
}

bool PlaceLightTool::begin(const Pointer& pointer) {
    if (!pointer.isPlainLeft() || !isWanted(pointer))
        return false;
    drag(pointer, {});
    return true;
}

void PlaceLightTool::drag(const Pointer& pointer, QPointF /*offset*/) {
    const int index = document().selection().light();
    const Stage& stage = document().stage();
    const auto hit = input().hitAt(pointer.place);
    if (!hit || index < 0)
        return;
    const PlaceBy way = document().placing().value_or(PlaceBy::Highlight);
    Light light = placedBy(way, stage.scene.lights[size_t(index)], hit->position, hit->normal, stage.scene.camera.eye(),
                           lightingSubject(stage).center);
    // A panel that reaches into a set's floor burns a wedge into it. Only a highlight needs its exact place.
    if (way != PlaceBy::Highlight && light.hasArea() && stage.objects.size() > 1) {
        const double lowest = extentOf(stage.model()).low.y + 0.2 * stage.model().bounds.radius +
                              std::max(light.size.x, light.size.y) / 2;
        light.position.y = std::max(light.position.y, rounded(Vec3(lowest), stage.model().bounds.radius).y);
        light.direction = rounded(glm::normalize(hit->position - light.position));
    }
    moveLight(document(), index, light);
}

std::optional<MouseTool::Hover> PlaceLightTool::hover(const Pointer& pointer) {
    return isWanted(pointer) ? std::optional(Hover{Qt::CrossCursor}) : std::nullopt;
}

bool EnvironmentTool::begin(const Pointer& pointer) {
    m_before = document().scene().environment.rotation;
    return pointer.button == Qt::RightButton && pointer.holds(Qt::ShiftModifier) && document().stage().environment;
}

void EnvironmentTool::drag(const Pointer& /*pointer*/, QPointF offset) {
    document().setValue({Scope::Scene, "environment.rotation"},
                        std::round(std::remainder(m_before + offset.x() * degreesPerPixel, 360)));
}

} // namespace lb
