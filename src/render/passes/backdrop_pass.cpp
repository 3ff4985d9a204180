#include "render/passes/backdrop_pass.h"

#include "render/passes/glass_pass.h"
#include "render/passes/panel_pass.h"
#include "render/shading/baked_shading.h"
#include "render/shading/mesh_shading.h"
#include "scene/light_links.h"
#include "stage/sample_pattern.h"

#include <glm/gtx/transform.hpp>

namespace lb {
namespace {

bool showsEnvironment(const Stage& stage, bool transparent) {
    return stage.environment && stage.scene.environment.visible && !transparent;
}

bool hasGlossyGround(const Scene& scene) {
    return scene.ground.kind != GroundKind::None && scene.ground.reflection > 0;
}

/// A rough floor is another tilted mirror in each sample. That shears the image, and leaves it sharp where it touches.
glm::dmat4 groundMirror(double height, double roughness, int sample) {
    const Vec2 lean = roughness * roughness * SamplePattern(sample).groundLean;
    glm::dmat4 mirror(1);
    mirror[1] = {lean.x, -1, lean.y, 0};
    return glm::translate(Vec3(0, height, 0)) * mirror * glm::translate(Vec3(0, -height, 0));
}

/// The row of the window above which there is no ground.
int topOfGround(const View& view, double height) {
    constexpr int corners = 24;
    constexpr double reach = 8.1; // They lie around the circle where it has faded in shaders/backdrop.frag.
    constexpr double nearest = 1e-4;
    const auto clipOf = [&](int corner) {
        const double turn = glm::two_pi<double>() * corner / corners;
        return view.clipFromWorld * glm::dvec4(reach * std::cos(turn), height, reach * std::sin(turn), 1);
    };
    double top = -1;
    for (int corner = 0; corner < corners; ++corner) {
        const glm::dvec4 from = clipOf(corner);
        const glm::dvec4 to = clipOf(corner + 1);
        if (from.w > nearest)
            top = std::max(top, from.y / from.w);
        if ((from.w > nearest) != (to.w > nearest))
            top = std::max(top, glm::mix(from.y, to.y, (nearest - from.w) / (to.w - from.w)) / nearest);
    }
    return view.viewport.y() + int(view.viewport.height() * (std::min(top, 1.0) + 1) / 2) + 2;
}

} // namespace

ShaderRecipe backdropRecipe(const Stage& stage, bool transparent) {
    ShaderRecipe recipe = lightingRecipe(stage, "lambert");
    recipe.fragment = "backdrop.frag";
    if (groundReadsLightMap(stage))
        addLightMapTo(recipe, stage);
    return recipe.flag("showsEnvironment", showsEnvironment(stage, transparent))
        .flag("transparent", transparent)
        .flag("isGlossy", hasGlossyGround(stage.scene))
        .flag("weakensShadow", stage.scene.ground.opacity < 1)
        .flag("blursEnvironment", stage.scene.environment.blur > 0)
        .choice("groundKind", {"NO_GROUND", "SHADOW_ONLY", "SOLID"}, int(stage.scene.ground.kind));
}

bool hasBackdrop(const Stage& stage, bool transparent) {
    return (showsEnvironment(stage, transparent) || stage.scene.ground.kind != GroundKind::None) &&
           stage.scene.inspect.view < InspectView::NdotL;
}

void setBackdrop(Gpu& gpu, ShaderInputs& program, const Stage& stage, bool transparent) {
    setGroundLightMap(gpu, program, stage);
    if (showsEnvironment(stage, transparent) && stage.scene.environment.blur <= 0)
        program.bind("panorama", gpu.environments.of(stage.environment).background);
    program.set("shadowOpacity", stage.scene.ground.opacity);
    program.set("groundReflection", stage.scene.ground.reflection);
    program.set("blur", stage.scene.environment.blur);
    program.set("groundColor", stage.scene.ground.color);
}

BackdropPass::BackdropPass() = default;
BackdropPass::~BackdropPass() = default;
BackdropPass::BackdropPass(BackdropPass&&) noexcept = default;
BackdropPass& BackdropPass::operator=(BackdropPass&&) noexcept = default;

Result<> BackdropPass::draw(Gpu& gpu, const Stage& stage, const View& view, const Canvas& canvas, bool transparent) {
    if (view.mirror)
        return {};
    return drawSkyAndGround(gpu, stage, view, canvas, transparent).and_then([&] {
        return drawPanels(gpu, stage, view);
    });
}

Result<> BackdropPass::drawMirrored(Gpu& gpu, const Stage& stage, const View& view, double groundHeight) {
    View mirrored(stage, view.crop, view.sample, gpu.maxViewport,
                  groundMirror(groundHeight, stage.scene.ground.roughness, view.sample));
    mirrored.isDraft = view.isDraft;
    if (!m_mirroredGlass)
        m_mirroredGlass = std::make_unique<GlassPass>();
    Stage drawn = stage;
    if (view.isDraft)
        drawn.useDraftMeshes();
    return m_mirrored.start(mirrored)
        .and_then([&] { return drawSolidParts(gpu, drawn, mirrored); })
        .and_then([&] { return drawSolidTexels(gpu, drawn, mirrored); })
        .and_then([&] {
            return m_mirroredGlass->draw(gpu, {drawn, mirrored, {.transparent = true}}, m_mirrored);
        });
}

Result<> BackdropPass::drawSkyAndGround(Gpu& gpu, const Stage& stage, const View& view, const Canvas& canvas,
                                        bool transparent) {
    if (!hasBackdrop(stage, transparent))
        return {};
    const double groundHeight = gpu.ground.of(stage, view).value_or(0);
    if (hasGlossyGround(stage.scene)) {
        if (auto drawn = drawMirrored(gpu, stage, view, groundHeight); !drawn)
            return drawn;
        canvas.bind(view);
    }
    return gpu.programs.useIfReady(backdropRecipe(stage, transparent)).map([&](Program* program) {
        if (!program)
            return;
        setLighting(gpu, *program, stage, view, lightsThatSkip(stage.scene, groundName));
        setBackdrop(gpu, *program, stage, transparent);
        program->set("rayFromScreen", view.rayFromScreen);
        if (hasGlossyGround(stage.scene))
            program->bind("mirrored", m_mirrored.target.color());
        const QRect area = view.viewport.translated(view.crop.window.topLeft());
        const Vec2 frame(view.crop.frame.width(), view.crop.frame.height());
        const Vec2 size(area.width(), area.height());
        program->set("frameFromScreen",
                     glm::dvec4(size / frame, (2.0 * Vec2(area.x(), area.y()) + size) / frame - 1.0));
        program->set("originFromScreen", view.originFromScreen);
        program->set("skyFromScreen", view.skyFromScreen);
        program->set("groundHeight", groundHeight);
        setEnabled(GL_SCISSOR_TEST, !showsEnvironment(stage, transparent) && stage.scene.camera.lensRadius() == 0);
        glScissor(0, 0, view.crop.window.width(), std::max(topOfGround(view, groundHeight), 0));
        gpu.programs.drawScreen();
        glDisable(GL_SCISSOR_TEST);
    });
}

} // namespace lb
