#include "render/queries/laid_flat.h"

#include "render/passes/part_drawing.h"
#include "render/shading/material_shading.h"
#include "render/shading/mesh_shading.h"

#include <glm/gtx/transform.hpp>

namespace lb {

ShaderRecipe laidFlatRecipe(const Stage& stage, const Mesh& mesh, const Part& part, const Material& material,
                            const QString& value) {
    ShaderRecipe recipe = unlitRecipe(stage, mesh, part, material, "laid_flat.frag");
    recipe.constants += "#define BAKED_VALUE " + value + '\n';
    recipe.layers = stage.drawnLayers(material); // Even with none, the value may then name a layer's input.
    return recipe;
}

Result<std::vector<glm::vec4>> drawLaidFlat(Gpu& gpu, const Stage& stage, const FlatDrawing& drawing) {
    constexpr std::array<Vec2, 4> inTexel{{{-0.375, -0.125}, {0.125, -0.375}, {0.375, 0.125}, {-0.125, 0.375}}};
    const QRect& tile = drawing.tile;
    RenderTarget target;
    if (auto prepared = target.prepare(tile.size(), {GL_RGBA32F}); !prepared)
        return fail(prepared);
    setViewport({{0, 0}, tile.size()});
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);

    std::vector<StagePart> parts;
    for (const size_t index : drawing.parts) {
        const Part& part = drawing.mesh->parts[index];
        parts.push_back(
            {drawing.object, stage.objects[drawing.object].firstMaterial + part.material, &drawing.mesh, &part});
    }
    const auto recipe = [&](const StagePart& each) {
        return laidFlatRecipe(stage, **each.mesh, *each.part, stage.materials[each.material], drawing.value);
    };
    const auto setUp = [&](Program& program, const StagePart& each) {
        setMaterial(gpu, program, stage, stage.materials[each.material]);
    };
    const auto draw = [&](Program& program, const StagePart& each, const GpuMesh& mesh) {
        for (const Vec2 offset : inTexel) {
            const Vec2 corner = Vec2(tile.x(), tile.y()) + offset;
            program.set("clipFromWorld", glm::translate(Vec3(-1, -1, 0)) *
                                             glm::scale(Vec3(2.0 / tile.width(), 2.0 / tile.height(), 1)) *
                                             glm::translate(Vec3(-corner, 0)) * glm::scale(Vec3(drawing.side)));
            mesh.draw(*each.part);
        }
    };
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    const Result<> drawn =
        drawParts(gpu, View(stage, Crop::whole({1, 1}), 0, gpu.maxViewport), parts, {recipe, setUp, draw});
    glDisable(GL_BLEND);
    return drawn.map([&] {
        std::vector<glm::vec4> texels(size_t(tile.width()) * size_t(tile.height()));
        glReadPixels(0, 0, tile.width(), tile.height(), GL_RGBA, GL_FLOAT, texels.data());
        for (glm::vec4& texel : texels)
            texel = {glm::vec3(texel) / std::max(texel.w, 1.0F), texel.w / float(inTexel.size())};
        return texels;
    });
}

} // namespace lb
