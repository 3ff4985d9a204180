#include "publish/frame/lights.h"

namespace lb {
namespace {

/// Puts the profiles and gobos of a stage's lights into one texture, without its spare layers.
class PatternLayers {
public:
    PatternLayers(FrameTools& tools, const Stage& stage) : m_tools(tools), m_stage(stage) {
        QString key = QString::number(int(stage.scene.display.encoding));
        for (const Light& light : activeLights(stage.scene))
            key += (light.hasProfile() ? light.profile.id() : QString()) + '\n' +
                   (light.hasGobo() ? light.gobo.id() + QString::number(light.goboSoftness) : QString()) + '\n';
        m_patterns = &tools.lightPatterns[key];
        m_patterns->update(stage);
    }

    int ofProfile(const Light& light) { return light.enabled ? keep(m_patterns->layerOfProfile(m_stage, light)) : -1; }
    int ofGobo(const Light& light) { return light.enabled ? keep(m_patterns->layerOfGobo(m_stage, light)) : -1; }

    void bindIn(RecordedInputs& lighting) const {
        if (!m_layers.empty())
            lighting.values["lightPatterns"] =
                m_tools.textures.idOf(m_patterns->texture(), GL_TEXTURE_2D_ARRAY, 0, m_layers);
    }

private:
    int keep(int layer) {
        if (layer >= 0 && std::ranges::count(m_layers, layer) == 0)
            m_layers.push_back(layer);
        return layer < 0 ? -1 : int(std::ranges::find(m_layers, layer) - m_layers.begin());
    }

    FrameTools& m_tools;
    const Stage& m_stage;
    GpuLightPatterns* m_patterns = nullptr;
    std::vector<int> m_layers;
};

/// `slot` is its place in the shaders' list. `values` are those members of their Light that no place changes.
Json describeLight(const Light& light, int slot, PatternLayers& patterns) {
    const auto cosine = [](double degrees) { return shortenedNumber(std::cos(glm::radians(degrees))); };
    Json described = describePlaceOfLight(light);
    described.update({{"slot", slot},
                      {"roll", light.roll},
                      {"size", listOfNumbers(light.size)},
                      {"radius", light.radius},
                      {"attenuation", listOfNumbers(light.hasArea() ? Vec3(0, 0, 1) : light.attenuation)},
                      {"shape", !light.hasArea()                ? "none"
                                : light.type == LightType::Disc ? "disc"
                                                                : "rectangle"},
                      {"castsShadow", light.shadow},
                      {"radiance", light.visible && light.hasArea() ? listOfNumbers(light.radiance()) : Json()},
                      {"values",
                       {{"type", int(light.type)},
                        {"intensity", light.intensity},
                        {"color", listOfNumbers(light.color)},
                        {"specular", listOfNumbers(light.specularColor())},
                        {"cosInner", cosine(light.innerAngle)},
                        {"cosOuter", cosine(light.outerAngle)},
                        {"angularRadius", glm::radians(light.angularRadius)},
                        {"profileLayer", patterns.ofProfile(light)},
                        {"goboLayer", patterns.ofGobo(light)},
                        {"goboSlope", light.hasGobo() ? light.goboSlope() : 1}}}});
    return described;
}

/// In the axes of the camera, from which the mistake of mixed spaces and the plot take it.
Light seenFromCamera(Light light, const Camera& camera) {
    const Axes axes = camera.axes();
    const glm::dmat3 worldFromView(axes.right, axes.up, -axes.forward);
    light.position = (light.position - camera.position) * worldFromView;
    light.direction = light.direction * worldFromView;
    return light;
}

} // namespace

Json describePlaceOfLight(const Light& light) {
    return {{"hasPosition", light.hasPosition()},
            {"position", listOfNumbers(light.hasPosition() ? light.position : Vec3(0))},
            {"direction", listOfNumbers(light.direction)}};
}

Json describeLights(FrameTools& tools, const Stage& stage, RecordedInputs& lighting) {
    const Scene& scene = stage.scene;
    PatternLayers patterns(tools, stage);
    Json lights = Json::array();
    int active = 0;
    for (size_t place = 0; place < scene.lights.size(); ++place) {
        const Light& light = scene.lights[place];
        const bool followsCamera =
            scene.mistakes.mixedSpaces || (scene.plot.turnsLight && scene.lights.idAt(place) == scene.inspect.light);
        lights.push_back(describeLight(followsCamera ? seenFromCamera(light, scene.camera) : light,
                                       light.enabled ? active++ : -1, patterns));
        lights.back().update({{"name", displayName(light, int(place))}, {"followsCamera", followsCamera}});
    }
    Json sources = Json::array();
    const std::vector<Light> all = lightsAndSources(stage);
    for (size_t place = size_t(active); place < all.size(); ++place)
        sources.push_back(describeLight(all[place], maxLights + int(sources.size()), patterns));
    patterns.bindIn(lighting);
    return {{"lights", lights}, {"sources", sources}};
}

} // namespace lb
