#include "render/backdrop_pass.h"

#include "render/mesh_shading.h"

namespace lb {
namespace {

bool showsEnvironment(const Stage& stage, bool transparent) {
    return stage.environment && stage.scene.environment.visible && !transparent;
}

} // namespace

ShaderRecipe backdropRecipe(const Stage& stage, bool transparent) {
    ShaderRecipe recipe = lightingRecipe(stage, "lambert");
    recipe.fragment = "backdrop.frag";
    return recipe.flag("showsEnvironment", showsEnvironment(stage, transparent))
        .flag("blursEnvironment", stage.scene.environment.blur > 0)
        .choice("groundKind", {"NO_GROUND", "SHADOW_ONLY", "SOLID"}, int(stage.scene.ground.kind));
}

double BackdropPass::lowestPoint(const Stage& stage, const View& view) {
    const Vec3 up = glm::transpose(glm::dmat3(view.worldFromMesh))[1];
    if (m_measuredMesh.lock() != stage.mesh || glm::distance(up, m_measuredUp) > 1e-9) {
        m_measuredMesh = stage.mesh;
        m_measuredUp = up;
        m_lowest = 0;
        for (const glm::vec3& position : stage.mesh->positions)
            m_lowest = std::min(m_lowest, glm::dot(up, Vec3(position)));
    }
    return m_lowest;
}

Result<> BackdropPass::draw(Gpu& gpu, const Stage& stage, const View& view, bool transparent) {
    if ((!showsEnvironment(stage, transparent) && stage.scene.ground.kind == GroundKind::None) ||
        stage.scene.inspect.view >= InspectView::NdotL)
        return {};
    return gpu.programs.use(backdropRecipe(stage, transparent)).map([&](Program* program) {
        setLighting(gpu, *program, stage, view);
        if (stage.environment)
            program->bind("panorama", gpu.environments.of(stage.environment).background);
        program->set("rayFromScreen", view.rayFromScreen);
        program->set("blur", stage.scene.environment.blur);
        program->set("groundHeight", lowestPoint(stage, view));
        program->set("groundColor", stage.scene.ground.color);
        gpu.programs.drawScreen();
    });
}

} // namespace lb
