#include "render/passes/hit_pass.h"

#include "glsl/loop_guard.h"
#include "render/shading/mesh_shading.h"
#include "scene/reflection_models.h"

namespace lb {
namespace {

/// Without all that real time puts in the place of rays, so that no change of it has a shader compiled again.
Stage withoutStandIns(Stage stage) {
    for (Light& light : stage.scene.lights)
        light.shadow = false;
    stage.environment.reset();
    stage.hasGlass = false;
    stage.lightsSkippingName.clear(); // The paths see to that.
    stage.scene.environment = {};
    stage.scene.occlusion = 0;
    stage.scene.mistakes = {};
    stage.scene.inspect = {};
    stage.scene.shading.transport = Transport::Direct;
    stage.scene.shading.interpolation = Interpolation::Phong;
    return stage;
}

ShaderRecipe recipeOfGroup(const Stage& lighting, const TracedScene& scene, const HitGroup& group) {
    const QString key = group.mesh ? lighting.scene.reflectionOf(group.material) : group.material.reflection;
    ShaderRecipe recipe = lightingRecipe(lighting, key, group.material);
    const bool isPbr = !recipe.isUsers && (key == customReflection ? lighting.scene.shader.basedOn : key) == "pbr";
    // Rays find the normal of a faceted mesh, and what is cut away.
    Mesh outline;
    if (group.mesh) {
        const auto sketch = [](auto& attribute, const auto& whole) { attribute.resize(whole.empty() ? 0 : 1); };
        sketch(outline.tangents, group.mesh->tangents);
        sketch(outline.restPositions, group.mesh->restPositions);
        sketch(outline.colors, group.mesh->colors);
        sketch(outline.uvs[1], group.mesh->uvs[1]);
    }
    recipe =
        withPart(recipe, lighting, outline, group.part ? *group.part : Part(), group.material, Interpolation::Phong);
    recipe.vertex = "screen.vert";
    recipe.fragment = "trace/hit.frag";
    recipe.constants += QString("#define TRACED\nconst int lampsAsked = %1;\n").arg(scene.lampsAsked());
    return recipe.flag("asksSky", scene.asksSky())
        .flag("isCustom", recipe.isUsers || key == measuredReflection)
        .flag("isSolidGlass", group.isSolidGlass)
        .flag("compensates", isPbr && !group.isSolidGlass);
}

Result<> checkLoopsIn(Wave& wave) {
    std::vector<glm::vec3> colors;
    for (const Wave::Run& run : wave.runs)
        for (size_t hit = 0; hit < run.hits; ++hit)
            colors.emplace_back(wave.answers.at(ShadingResult::GivenOff, run.first + hit));
    return checkLoopsEnded(colors);
}

} // namespace

ShaderRecipe hitRecipe(const TracedScene& scene, const HitGroup& group) {
    return recipeOfGroup(withoutStandIns(scene.stage), scene, group);
}

HitPass::Setup::Setup(const TracedScene& scene, int maxViewport)
    : lighting(withoutStandIns(scene.stage)), view(lighting, Crop::whole({1, 1}), 0, maxViewport),
      recipes(scene.pieces.groups.size()) {}

Result<std::shared_ptr<const TracedScene>> HitPass::prepare(Gpu& gpu, const Stage& stage) {
    return m_scenes.of(stage, gpu.ground.of(stage, View(stage, Crop::whole({1, 1}), 0, gpu.maxViewport)));
}

Result<> HitPass::prepareToShade(Gpu& gpu, const Setup& setup) {
    return gpu.albedoTables.prepare(gpu.programs, {}).and_then([&] {
        return prepareLighting(gpu, setup.lighting, setup.view);
    });
}

Result<> HitPass::trace(Gpu& gpu, const TraceJob& job, const Progress& progress) {
    Setup setup(job.scene, gpu.maxViewport);
    const auto shadeWave = [&](Wave& wave) { return shade(gpu, job.scene, setup, wave); };
    return prepareToShade(gpu, setup).and_then([&] { return m_tracer.run(job, shadeWave, progress); });
}

Result<> HitPass::answer(Gpu& gpu, const TracedScene& scene, Wave& wave) {
    Setup setup(scene, gpu.maxViewport);
    return prepareToShade(gpu, setup).and_then([&] { return shade(gpu, scene, setup, wave); });
}

void HitPass::upload(Wave& wave) {
    bindClamped(GL_TEXTURE_2D_ARRAY, m_questions, GL_NEAREST);
    if (std::exchange(m_questionRows, wave.mostRows) != wave.mostRows)
        glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA32F, Wave::width, GLsizei(wave.mostRows),
                     GLsizei(ShadingRequest::Count), 0, GL_RGBA, GL_FLOAT, nullptr);
    for (size_t plane = 0; plane < size_t(ShadingRequest::Count); ++plane)
        if (wave.questions.used[plane])
            glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, GLint(plane), Wave::width, GLsizei(wave.rows()), 1, GL_RGBA,
                            GL_FLOAT, &wave.questions.at(ShadingRequest(plane), 0));
}

Result<> HitPass::shade(Gpu& gpu, const TracedScene& scene, Setup& setup, Wave& wave) {
    const std::vector<GLenum> formats(size_t(ShadingResult::FirstLamp) + scene.lampsAsked(), GL_RGBA32F);
    if (auto prepared = m_answers.prepare({int(Wave::width), int(wave.mostRows)}, formats); !prepared)
        return prepared;
    upload(wave);
    for (const Wave::Run& run : wave.runs) {
        const HitGroup& group = scene.pieces.groups[run.group];
        std::optional<ShaderRecipe>& recipe = setup.recipes[run.group];
        if (!recipe)
            recipe = recipeOfGroup(setup.lighting, scene, group);
        const auto used = gpu.programs.use(*recipe);
        if (!used)
            return fail(used);
        Program& program = **used;
        setPlacement(program, setup.view, group.object);
        setLighting(gpu, program, setup.lighting, setup.view, {});
        gpu.albedoTables.bind(program, {});
        setMaterial(gpu, program, setup.lighting, group.material, group.part ? *group.part : Part());
        program.bind("questions", m_questions, GL_TEXTURE_2D_ARRAY);
        const size_t row = run.first / Wave::width; // What it covers beyond its last hit, the next runs draw over.
        setViewport(
            {int(run.first % Wave::width), int(row), int(std::min(run.hits, Wave::width)), int(run.endRow() - row)});
        gpu.programs.drawScreen();
    }

    const bool checksLoops = runsUsersLoops(setup.lighting);
    wave.answers.use(ShadingResult::GivenOff, checksLoops);
    for (size_t plane = 0; plane < formats.size(); ++plane) {
        if (wave.answers.used[plane]) {
            glReadBuffer(GLenum(GL_COLOR_ATTACHMENT0 + plane));
            glReadPixels(0, 0, Wave::width, GLsizei(wave.rows()), GL_RGBA, GL_FLOAT,
                         &wave.answers.at(ShadingResult(plane), 0));
        }
    }
    return takeGlError().and_then([&] { return checksLoops ? checkLoopsIn(wave) : Result<>(); });
}

} // namespace lb
