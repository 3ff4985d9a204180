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
    m_measured.resize(stage.objects.size());
    double lowest = 1;
    for (size_t index = 0; index < stage.objects.size(); ++index) {
        const std::shared_ptr<const Mesh>& mesh = stage.objects[index].mesh;
        const glm::dvec4 height = glm::transpose(view.placements[index].worldFromMesh)[1];
        const Vec3 up = glm::normalize(Vec3(height));
        Measured& measured = m_measured[index];
        const QSet<QString>& shown = stage.objects[index].shown;
        if (measured.mesh.lock() != mesh || glm::distance(up, measured.up) > 1e-9 || measured.shown != shown) {
            measured = {mesh, up, shown};
            for (const Part& part : mesh->parts)
                if (part.aside == Aside::No || shown.contains(part.name))
                    for (uint32_t at = part.first; at < part.first + part.count; ++at)
                        measured.lowest = std::min(measured.lowest, glm::dot(up, Vec3(mesh->corner(at))));
        }
        lowest = std::min(lowest, height.w + measured.lowest * glm::length(Vec3(height)));
    }
    return lowest;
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
