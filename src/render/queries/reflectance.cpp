#include "glsl/loop_guard.h"
#include "render/queries/probe.h"
#include "render/shading/mesh_shading.h"

namespace lb {

Result<std::vector<Color>> reflectedColors(Gpu& gpu, const Stage& stage, const Material& material,
                                           const QString& reflectionKey, const std::vector<DirectionPair>& directions) {
    const Stage unlit{.scene = {.mistakes = stage.scene.mistakes, .shader = stage.scene.shader},
                      .measurements = stage.measurements,
                      .customSource = stage.customSource};
    ShaderRecipe recipe = lightingRecipe(unlit, reflectionKey, material);
    const Layers layers = recipe.layers.value_or(Layers());
    if (auto prepared = layers.testFlag(Layer::Sheen) ? gpu.albedoTables.prepare(gpu.programs, layers) : Result<>();
        !prepared)
        return fail(prepared);
    recipe.fragment = "plot.frag";
    return gpu.programs.use(recipe).and_then([&](Program* program) -> Result<std::vector<Color>> {
        constexpr int width = 256;
        const int height = int(directions.size()) / width + 1;
        std::vector<glm::vec3> table(size_t(width) * size_t(height), glm::vec3(0, 0, 1));
        const auto upload = [&](const GlTexture& texture, const char* name, glm::vec3 DirectionPair::*member) {
            std::ranges::transform(directions, table.begin(), member);
            bindClamped(GL_TEXTURE_2D, texture, GL_NEAREST);
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB32F, width, height, 0, GL_RGB, GL_FLOAT, table.data());
            program->bind(name, texture);
        };
        const GlTexture toLights;
        const GlTexture toCameras;
        RenderTarget target;
        if (auto prepared = target.prepare({width, height}, {GL_RGBA32F}); !prepared)
            return fail(prepared);
        upload(toLights, "toLights", &DirectionPair::toLight);
        upload(toCameras, "toCameras", &DirectionPair::toCamera);
        setMaterial(gpu, *program, unlit, material);
        gpu.albedoTables.bind(*program, layers);
        program->set("modelSphere", glm::vec4(0, 0, 0, 1));
        glViewport(0, 0, width, height);
        gpu.programs.drawScreen();
        glReadPixels(0, 0, width, height, GL_RGB, GL_FLOAT, table.data());
        table.resize(directions.size());
        return checkLoopsEnded(table).map([&] { return std::vector<Color>(table.begin(), table.end()); });
    });
}

} // namespace lb
