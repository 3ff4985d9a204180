#include "render/passes/panel_pass.h"

namespace lb {
namespace {

bool isShownPanel(const Light& light) {
    return light.enabled && light.visible && light.hasArea();
}

} // namespace

bool showsPanels(const Stage& stage) {
    return stage.scene.inspect.view == InspectView::Result && std::ranges::any_of(stage.scene.lights, isShownPanel);
}

Result<> drawPanels(Gpu& gpu, const Stage& stage, const View& view) {
    if (!showsPanels(stage))
        return {};
    std::vector<Light> panels;
    std::ranges::copy_if(stage.scene.lights, std::back_inserter(panels), isShownPanel);
    // The depth range holds only the objects, so panels beyond it need this order.
    std::ranges::sort(panels, std::greater(),
                      [&](const Light& light) { return glm::distance(view.eye, view.space.point(light.position)); });
    return gpu.programs.use({.vertex = "panel.vert", .fragment = "panel.frag"}).map([&](Program* program) {
        glEnable(GL_DEPTH_CLAMP);
        for (const Light& light : panels) {
            const Axes axes = light.axes();
            const glm::dmat4 sceneFromPanel(glm::dvec4(axes.right * light.size.x / 2.0, 0),
                                            glm::dvec4(axes.up * light.size.y / 2.0, 0), glm::dvec4(axes.forward, 0),
                                            glm::dvec4(light.position, 1));
            const bool showsFront = glm::dot(view.eye - view.space.point(light.position), axes.forward) > 0;
            program->set("clipFromPanel", view.clipFromWorld * view.space.fromScene() * sceneFromPanel);
            program->set("radiance", showsFront ? light.radiance() : Color(0));
            program->set("isRound", light.type == LightType::Disc ? 1 : 0);
            gpu.programs.drawStrip(4);
        }
        glDisable(GL_DEPTH_CLAMP);
    });
}

} // namespace lb
