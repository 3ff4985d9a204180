#include "render/adaptive_sampling.h"

#include "render/shading/light_buffer.h"
#include "scene/reflection_models.h"

namespace lb {
namespace {

/// Whether a pixel with even surroundings gets the same colour from every sample, and is drawn by itself.
bool settlesAtOnce(const Stage& stage) {
    const Scene& scene = stage.scene;
    const auto isPlainSolid = [&](const Material& material) {
        const bool samplesTheSky =
            stage.environment && stage.sourceOf(scene.reflectionOf(material)).contains(wholeBrdfMarker);
        const Texture* colors = stage.texture(material, "diffuseMap");
        const bool isCutOut = stage.alphaMode(material) == AlphaMode::Mask &&
                              ((colors && colors->alpha != AlphaContent::None) || material.has("opacityMap"));
        return stage.alphaMode(material) != AlphaMode::Blend && !isCutOut && !samplesTheSky &&
               !stage.scatters(material) &&
               !stage.drawnLayers(material).testAnyFlags(Layer::Transmission | Layer::DiffuseTransmission);
    };
    return !stage.program && scene.shading.transport == Transport::Direct &&
           scene.shading.interpolation == Interpolation::Phong && scene.shading.pipeline != Pipeline::Deferred &&
           scene.camera.lensRadius() == 0 && !scene.inspect.wireframe && !scene.inspect.hairs &&
           (scene.ground.kind == GroundKind::None || scene.ground.reflection == 0) &&
           std::ranges::none_of(activeLights(scene), &Light::hasArea) &&
           std::ranges::all_of(stage.materials, isPlainSolid) &&
           std::ranges::all_of(stage.parts(),
                               [](const StagePart& each) { return each.part->primitive == Primitive::Triangles; });
}

} // namespace

Stage withSamplingPlanned(Stage stage, QSize frame, int samples) {
    // Few samples, or few pixels, are quick anyway. Whoever asks for many wants them everywhere.
    constexpr int fewestSamples = 8;
    constexpr int mostSamples = 64;
    constexpr double fewestPixels = 100'000;
    constexpr size_t mostTracedShadows = 4;
    for (Stage& variation : stage.variations)
        variation = withSamplingPlanned(variation, frame, samples);
    stage.isAdaptive = samples >= fewestSamples && samples <= mostSamples &&
                       double(frame.width()) * frame.height() >= fewestPixels && settlesAtOnce(stage);
    stage.isAdaptive = stage.isAdaptive && lightsWithTracedShadows(stage).size() <= mostTracedShadows;
    return stage;
}

bool tracesShadowOf(const Stage& stage, const Light& light) {
    return stage.isAdaptive && light.shadow && (light.hasPosition() ? light.radius : light.angularRadius) > 0;
}

std::vector<Light> lightsWithTracedShadows(const Stage& stage) {
    std::vector<Light> lights = lightsAndSources(stage);
    std::erase_if(lights, [&](const Light& light) { return !tracesShadowOf(stage, light); });
    return lights;
}

bool needsOcclusionImage(const Stage& stage) {
    return stage.scene.occlusion > 0 || (stage.isAdaptive && !lightsWithTracedShadows(stage).empty());
}

} // namespace lb
