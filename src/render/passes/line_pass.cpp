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
        drawn = drawLines(gpu, stage, view, {}, wireColor);
        glDisable(GL_POLYGON_OFFSET_LINE);
        glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    }
    if (drawn && stage.scene.inspect.hairs)
        drawn = drawLines(gpu, stage, view, "hairs.geom", hairColor);
    return drawn;
}

} // namespace lb
