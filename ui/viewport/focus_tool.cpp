#include "viewport/focus_tool.h"

#include "document/camera_edits.h"
#include "viewport/viewport_input.h"

namespace lb {

bool FocusTool::begin(const Pointer& pointer) {
    if (!hover(pointer))
        return false;
    m_button->setChecked(false);
    if (const auto hit = input().hitAt(pointer.place))
        changeLens(document(), "Focus", [&](Scene& scene) {
            Camera& camera = scene.camera;
            camera.focus =
                rounded(Vec3(glm::dot(hit->position - camera.position, camera.axes().forward)), camera.distance()).x;
            camera.fStop = camera.fStop > 0 ? camera.fStop : 2.8;
            scene.display.samples = std::max(scene.display.samples, 64); // Fewer show as copies.
        });
    return true;
}

std::optional<MouseTool::Hover> FocusTool::hover(const Pointer& /*pointer*/) {
    return m_button && m_button->isChecked() ? std::optional(Hover{Qt::CrossCursor}) : std::nullopt;
}

} // namespace lb
