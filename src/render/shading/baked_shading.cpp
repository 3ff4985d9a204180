#include "render/shading/baked_shading.h"

#include "bake/light_map.h"

namespace lb {
namespace {

BakedView bakedViewOf(const Scene& scene) {
    return scene.inspect.view == InspectView::Result ? scene.bake.show : BakedView::Result;
}

void bindSheets(Gpu& gpu, ShaderInputs& program, const std::string& sampler, const Stage& stage,
                const LightSheets& sheets) {
    if (program.reads(sampler))
        program.bind(sampler, gpu.lightSheets.of({stage.lightMap, &sheets}).array, GL_TEXTURE_2D_ARRAY);
}

} // namespace

bool hasLightMap(const Stage& stage) {
    return stage.lightMap && stage.scene.isBaked();
}

bool readsLightMap(const Stage& stage, const Mesh& mesh, const Part& part) {
    return hasLightMap(stage) && !mesh.lightUvs.empty() && part.primitive == Primitive::Triangles;
}

bool groundReadsLightMap(const Stage& stage) {
    return hasLightMap(stage) && stage.lightMap->ground.side > 0 && stage.scene.ground.kind != GroundKind::None;
}

void addLightMapTo(ShaderRecipe& recipe, const Stage& stage) {
    recipe.constants += "#define BAKED\n";
    recipe.flag("showsLightMap", bakedViewOf(stage.scene) != BakedView::Result)
        .flag("showsTexels", bakedViewOf(stage.scene) == BakedView::Texels);
}

void setLightMap(Gpu& gpu, ShaderInputs& program, const Stage& stage) {
    if (hasLightMap(stage))
        bindSheets(gpu, program, "lightMap", stage, stage.lightMap->surfaces);
}

void setGroundLightMap(Gpu& gpu, ShaderInputs& program, const Stage& stage) {
    if (!groundReadsLightMap(stage))
        return;
    bindSheets(gpu, program, "lightMap", stage, stage.lightMap->ground);
    // The objects may have moved since.
    const RenderSpace then{stage.lightMap->inputs.stage.bounds};
    const Vec3 origin = then.point(stage.bounds.center);
    program.set("bakedFromWorld", Vec3(origin.x, origin.z, stage.bounds.radius / then.bounds.radius));
    program.set("openGround", stage.lightMap->openGround);
}

bool showsAtlas(const Stage& stage) {
    return hasLightMap(stage) && bakedViewOf(stage.scene) == BakedView::Atlas;
}

Result<> drawAtlas(Gpu& gpu, const Stage& stage, const View& view) {
    return gpu.programs.use({.fragment = "atlas.frag"}).map([&](Program* program) {
        const QRect area = view.viewport.translated(view.crop.window.topLeft());
        const Vec2 frame(view.crop.frame.width(), view.crop.frame.height());
        const Vec2 size(area.width(), area.height());
        const double side = std::min(frame.x, frame.y);
        program->set("atlasFromScreen",
                     glm::dvec4(size / 2.0 / side, (Vec2(area.x(), area.y()) + (size - frame) / 2.0) / side + 0.5));
        bindSheets(gpu, *program, "atlas", stage, stage.lightMap->plain);
        gpu.programs.drawScreen();
    });
}

} // namespace lb
