#include "render/shading/mesh_shading.h"
#include "gl/render_log.h"
#include "glsl/loop_guard.h"
#include "render/adaptive_sampling.h"
#include "render/shading/baked_shading.h"
#include "scene/material_inputs.h"
#include "scene/reflection_models.h"
#include "stage/sample_pattern.h"

#include <glm/gtx/transform.hpp>

namespace lb {
namespace {

/// A few lights are written out with their types as constants, which is several times faster in software.
QString lightList(const Stage& stage) {
    constexpr size_t mostWrittenOut = 8;
    const std::vector<Light> lights = activeLights(stage.scene);
    QString loop = "#define FOR_EACH_LIGHT(F)";
    if (lights.size() > mostWrittenOut)
        return {};
    for (size_t i = 0; i < lights.size(); ++i)
        loop += QString(" F(%1, %2, %3)").arg(i).arg(int(lights[i].type)).arg(int(shadowKindOf(lights[i], stage)));
    return loop + '\n';
}

/// The environment's sources follow the lights in the buffer.
QString sourceLoop(const Stage& stage) {
    QString loop = "#define FOR_EACH_SOURCE(F)";
    int index = 0;
    for (const BrightSource& source :
         stage.environment ? stage.environment->sourcesUnder(stage.scene.environment) : std::vector<BrightSource>())
        loop += QString(" F(%1, %2)").arg(maxLights + index++).arg(source.isSmall ? "true" : "false");
    return loop + '\n';
}

/// Those of shaders/mistakes.glsl. A scene that makes none of them compiles none of their code.
void addVectorMistakes(ShaderRecipe& recipe, const Mistakes& mistakes) {
    const std::vector<std::pair<const char*, bool>> switches{
        {"mistakeUntransformedPositions", mistakes.untransformedPositions},
        {"mistakeLightReversed", mistakes.lightReversed},
        {"mistakeHighlightReversed", mistakes.highlightReversed},
        {"mistakeLightNotNormalized", mistakes.lightNotNormalized},
        {"mistakeViewNotNormalized", mistakes.viewNotNormalized},
        {"mistakeHalfNotNormalized", mistakes.halfNotNormalized},
        {"mistakeNotANumber", mistakes.notANumber}};
    if (!mistakes.eyeAtOrigin && std::ranges::none_of(switches, [](const auto& each) { return each.second; }))
        return;
    recipe.constants += "#define MISTAKES_VECTORS\n";
    for (const auto& [name, isOn] : switches)
        recipe.addSwitch(name, isOn);
    if (!recipe.isUsers)
        recipe.reflection.replace("vec3 H = unit(", "vec3 H = mistakenH(").replace("cosinePower(", "mistakenPower(");
}

/// Shaders count only the lights that are on.
glm::ivec2 bitsOfActive(const Scene& scene, LightSet lights) {
    uint64_t bits = 0;
    for (size_t place = 0, active = 0; place < scene.lights.size(); ++place)
        if (scene.lights[place].enabled)
            bits |= uint64_t(lights[place]) << active++;
    return {int32_t(bits), int32_t(bits >> 32)};
}

bool readsAlbedoTable(const Stage& stage) {
    return stage.environment || hasLightMap(stage);
}

void setSurroundings(Gpu& gpu, ShaderInputs& program, const Stage& stage) {
    if (needsOcclusionImage(stage)) {
        gpu.occlusions.bind(program, stage.scene.occlusion);
    }
    if (readsAlbedoTable(stage))
        gpu.albedoTables.bind(program, {});
    if (!stage.environment)
        return;
    const EnvironmentSettings& settings = stage.scene.environment;
    program.bind("prefiltered", gpu.environments.of(stage.environment).prefiltered);
    program.set("roughestLevel", double(stage.environment->prefiltered.size() - 1));
    program.set("environmentIntensity", settings.intensity);
    program.set("environmentFromWorld", glm::dmat3(glm::rotate(glm::radians(-settings.rotation), Vec3(0, 1, 0))));
    const Harmonics harmonics = stage.environment->harmonicsUnder(settings);
    for (size_t i = 0; i < harmonics.size(); ++i)
        program.set("harmonics[" + std::to_string(i) + ']', harmonics[i]);
}

} // namespace

ShaderRecipe lightingRecipe(const Stage& stage, const QString& reflectionKey, const Material& material) {
    const Scene& scene = stage.scene;
    const bool lacksItsTable = reflectionKey == measuredReflection && !stage.measurementOf(material);
    const QString builtin = reflectionKey == customReflection ? scene.shader.basedOn
                            : lacksItsTable                   ? "lambert"
                                                              : reflectionKey;
    const bool isOwn = reflectionKey == customReflection && !stage.customSource.trimmed().isEmpty();
    ShaderRecipe recipe{.constants = sourceLoop(stage),
                        .reflection = isOwn ? stage.customSource : reflectionModel(builtin).source,
                        .isUsers = isOwn,
                        .lightList = lightList(stage)};
    if (const Layers layers = stage.drawnLayers(material, reflectionKey);
        layers || (isOwn && usesLayers(recipe.reflection))) {
        recipe.layers = layers;
        if (!isOwn)
            recipe.reflection = layerStackSource();
    }
    addVectorMistakes(recipe, scene.mistakes);
    const MaterialInput* shownInput = inputShownBy(scene.inspect.view);
    recipe.constants += "#define SHOWN_INPUT " + (shownInput ? shownInput->glsl : "Kd") + '\n';
    return recipe
        .choice("shown",
                {"SHOW_RESULT", "SHOW_AMBIENT", "SHOW_ENVIRONMENT", "SHOW_DIFFUSE", "SHOW_SPECULAR", "SHOW_EMISSIVE",
                 "SHOW_N_DOT_L", "SHOW_SHADOW", "SHOW_OCCLUSION", "SHOW_NORMALS", "SHOW_UVS", "SHOW_COLOR",
                 "SHOW_POSITION", "SHOW_MASK", "SHOW_INPUT"},
                int(std::min(scene.inspect.view, InspectView::FirstInput)))
        .addSwitch("mistakeNoRenormalize", scene.mistakes.noRenormalize)
        .addSwitch("mistakeNoClamp", scene.mistakes.noClamp)
        .addSwitch("mistakeHighlightBehind", scene.mistakes.highlightBehind)
        .addSwitch("textureTintsSpecular", scene.shading.textureTintsSpecular)
        .addSwitch("castsShadows", std::ranges::any_of(activeLights(scene), &Light::shadow))
        .flag("glassCastsShadows", stage.hasGlass)
        .addSwitch("tracesShadows", stage.isAdaptive && !lightsWithTracedShadows(stage).empty())
        .flag("hasEnvironment", stage.environment != nullptr)
        .addSwitch("hasHarshLamp", stage.environment && stage.environment->hasHarshLamp())
        .addSwitch("sunApart", scene.environment.lightsMatteBySources())
        .addSwitch("environmentCastsShadows", scene.environment.shadow && stage.environment)
        .addSwitch("hasOcclusion", scene.occlusion > 0)
        .addSwitch("hasProfiles", std::ranges::any_of(activeLights(scene), &Light::hasProfile))
        .addSwitch("hasGobos", std::ranges::any_of(activeLights(scene), &Light::hasGobo))
        .addSwitch("hasLinks", !stage.lightsSkippingName.empty())
        .addSwitch("hasPanels", std::ranges::any_of(activeLights(scene), &Light::hasArea))
        .choice("environmentLobe", {"NO_LOBE", "AROUND_R", "AROUND_H", "FACETS", "METAL_AND_DIELECTRIC"},
                int(reflectionModel(builtin).lobe));
}

ShaderRecipe withPart(ShaderRecipe recipe, const Stage& stage, const Mesh& mesh, const Part& part,
                      const Material& material, Interpolation interpolation) {
    recipe.vertex = "mesh.vert";
    recipe.geometry = interpolation == Interpolation::Flat ? "flat.geom" : "";
    if (interpolation == Interpolation::Gouraud || interpolation == Interpolation::Mixed)
        recipe.constants += "#define LIGHTS_VERTICES\n";
    if (readsRestPose(stage, mesh, part, material))
        recipe.constants += "#define POSED\n";
    recipe.choice("interpolation", {"FLAT", "GOURAUD", "MIXED", "PER_PIXEL"}, int(interpolation))
        .choice("alphaMode", {"OPAQUE", "MASK", "BLEND"}, int(stage.alphaMode(material)) - int(AlphaMode::Opaque))
        .flag("hasFaces", part.primitive == Primitive::Triangles)
        .flag("faceted", mesh.faceted)
        .flag("hasUvs", part.hasUvs)
        .flag("hasTangents", !mesh.tangents.empty())
        .flag("hasSecondUvs", !mesh.uvs[1].empty())
        .flag("hasVertexColors", material.vertexColors && !mesh.colors.empty())
        .flag("vertexColorsGlow", material.vertexColorsGlow)
        .flag("mayBeFrosted", stage.isGlass(material) && stage.hasFrostedGlass)
        .flag("decodesVertexColors", mesh.colorsAreSrgb && stage.scene.display.encoding == Encoding::Srgb);
    addMapsTo(recipe, stage, material);
    return recipe;
}

bool runsUsersLoops(const Stage& stage) {
    if (stage.program)
        return !stage.program->loops.empty();
    return stage.scene.shading.reflection == customReflection && hasLoops(stage.customSource);
}

ShaderRecipe meshRecipe(const Stage& stage, const Mesh& mesh, const Part& part, const Material& material) {
    ShaderRecipe recipe = lightingRecipe(stage, stage.scene.reflectionOf(material), material);
    recipe.fragment = "mesh.frag";
    if (readsLightMap(stage, mesh, part))
        addLightMapTo(recipe, stage);
    const Shading& shading = stage.scene.shading;
    if (shading.perVertex != PerVertex::None && shading.interpolation == Interpolation::Phong) {
        const UsedVectors used = vectorsUsedBy(recipe.reflection);
        if (std::array{used.mirrored, used.toCamera, used.half}[size_t(shading.perVertex) - 1])
            recipe.constants += QString("#define PER_VERTEX %1\n").arg(int(shading.perVertex));
    }
    return withPart(recipe, stage, mesh, part, material,
                    part.primitive == Primitive::Triangles ? stage.scene.shading.interpolation : Interpolation::Phong);
}

ShaderRecipe unlitRecipe(const Stage& stage, const Mesh& mesh, const Part& part, const Material& material,
                         const QString& fragment) {
    ShaderRecipe recipe =
        lightingRecipe({.scene = {.mistakes = {.noRenormalize = stage.scene.mistakes.noRenormalize}}}, "lambert");
    recipe.fragment = fragment;
    return withPart(recipe, stage, mesh, part, material, Interpolation::Phong);
}

Result<> prepareLighting(Gpu& gpu, const Stage& stage, const View& view) {
    if (needsOcclusionImage(stage) && gpu.isMoving && gpu.profile.reprojectsOcclusion) {
        gpu.occlusions.reuseLatest();
    } else if (needsOcclusionImage(stage)) {
        const LoggedPass logged("occlusion");
        if (auto traced = gpu.occlusions.prepare(stage, view, gpu.ground.of(stage, view), *gpu.progress); !traced)
            return traced;
    }
    for (const Material& material : stage.materials)
        if (const Layers layers = stage.drawnLayers(material); layers.testAnyFlags(Layer::Sheen | Layer::Transmission))
            if (auto prepared = gpu.albedoTables.prepare(gpu.programs, layers); !prepared)
                return prepared;
    return (readsAlbedoTable(stage) ? gpu.albedoTables.prepare(gpu.programs, {}) : Result<>())

        .and_then([&] {
            const LoggedPass logged("shadow maps");
            return gpu.shadows(view).update(gpu, stage, view);
        })
        .map([&](const std::vector<ShadowLookup>& shadows) {
            gpu.lights.upload(stage, shadows, view.space);
            if (gpu.profile.racesVertexTextures && stage.scene.shading.interpolation != Interpolation::Phong)
                glFinish();
        });
}

void setSceneLighting(Gpu& gpu, ShaderInputs& program, const Stage& stage) {
    const IdList<Light>& all = stage.scene.lights;
    const size_t inspected = all.placeOf(stage.scene.inspect.light);
    const bool isOn = inspected < all.size() && all[inspected].enabled;
    program.set("inspectedLight",
                isOn ? int(std::ranges::count(all.begin(), all.begin() + ptrdiff_t(inspected), true, &Light::enabled))
                     : -1);
    program.set("ambientLight", totalAmbient(stage.scene));
    program.set("lightCount", int(activeLights(stage.scene).size()));
    setSurroundings(gpu, program, stage);
    setLightMap(gpu, program, stage);
}

void setSkippedLights(ShaderInputs& program, const Scene& scene, LightSet skipped) {
    program.set("skippedLights", bitsOfActive(scene, skipped));
}

void setLighting(Gpu& gpu, ShaderInputs& program, const Stage& stage, const View& view, LightSet skipped) {
    setSceneLighting(gpu, program, stage);
    setSkippedLights(program, stage.scene, skipped);
    program.set("modelSphere", glm::dvec4(view.space.point(stage.model().bounds.center),
                                          stage.model().bounds.radius / view.space.bounds.radius));
    program.set("assumedEye", stage.scene.mistakes.eyeAtOrigin ? view.space.point(Vec3(0)) : view.eye);
    program.set("sceneUnits", view.space.bounds.radius);
    program.bind("lightPatterns", gpu.lights.patterns(), GL_TEXTURE_2D_ARRAY);
    program.set("cameraPosition", view.eye);
    program.bind("shadowMaps", gpu.shadows(view).texture(), GL_TEXTURE_2D_ARRAY);
    program.bind("glassShadows", gpu.shadows(view).glassTexture(), GL_TEXTURE_2D_ARRAY);
    program.set("shadowJitter",
                SamplePattern(view.sample).shadowJitter / double(std::max(gpu.shadows(view).side(), 1)));
    program.set("panelSample", panelPoint(view.sample, 1));
    program.set("skySample", samplePoint(view.sample));
    program.set("shadowGroup", Vec2(view.sample >= 4 ? 1 : 0, otherRingScale(view.sample)));
}

} // namespace lb
