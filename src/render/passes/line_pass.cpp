#include "render/passes/line_pass.h"

#include "render/shading/mesh_shading.h"

namespace lb {
namespace {

Result<> drawLines(Gpu& gpu, const Stage& stage, const View& view, const QString& geometry, glm::vec4 color) {
    ShaderRecipe recipe = unlitRecipe(stage, {}, {}, {}, "lines.frag");
    recipe.geometry = geometry;
    const auto setUp = [&](Program& program, const StagePart& each) {
        const bool byFace = stage.scene.shading.interpolation == Interpolation::Flat;
        program.set("lineColor", color);
        program.set("faceSide", byFace ? glm::sign(glm::determinant(view.placements[each.object].worldFromMesh)) : 0.0);
    };
    return drawParts(gpu, view, onlyTriangles(stage.parts()), {[&](const StagePart&) { return recipe; }, setUp});
}

} // namespace

Result<> drawInspectionLines(Gpu& gpu, const Stage& stage, const View& view) {
    Result<> drawn;
    if (stage.scene.inspect.wireframe) {
        glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
        glEnable(GL_POLYGON_OFFSET_LINE);
        glPolygonOffset(-1, -16);
        drawn = drawLines(gpu, stage, view, {}, {0.01, 0.05, 0.09, 1});
        glDisable(GL_POLYGON_OFFSET_LINE);
        glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    }
    if (drawn && stage.scene.inspect.hairs)
        drawn = drawLines(gpu, stage, view, "hairs.geom", {0.1, 0.75, 1, 1});
    return drawn;
}

} // namespace lb
