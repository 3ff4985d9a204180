#include "render/shading/light_buffer.h"

#include <glm/gtc/quaternion.hpp>

namespace lb {
namespace {

struct alignas(16) GpuLight {
    glm::vec3 position;
    int32_t type;
    glm::vec3 direction;
    float intensity;
    glm::vec3 color;
    float cosInner;
    glm::vec3 specular;
    float cosOuter;
    glm::vec3 attenuation;
    int32_t shadowKind;
    glm::mat4 shadowFromWorld;
    glm::vec3 shadowOrigin;
    float shadowLayer;
    glm::vec2 shadowTexel;
    float angularRadius;
    alignas(16) glm::vec3 across;
    float profileLayer;
    alignas(16) glm::vec2 halfSize;
    float goboLayer;
    float goboSlope;
};

} // namespace

std::vector<Light> activeLights(const Scene& scene) {
    std::vector<Light> lights;
    std::ranges::copy_if(scene.lights, std::back_inserter(lights), &Light::enabled);
    return lights;
}

std::vector<Light> lightsAndSources(const Stage& stage) {
    std::vector<Light> lights = activeLights(stage.scene);
    if (!stage.environment)
        return lights;
    const EnvironmentSettings& settings = stage.scene.environment;
    const glm::dquat turn = glm::angleAxis(glm::radians(settings.rotation), Vec3(0, 1, 0));
    for (const BrightSource& source : stage.environment->sourcesUnder(settings))
        lights.push_back({.type = LightType::Directional,
                          .color = source.color * settings.intensity,
                          .direction = turn * -source.towards,
                          .shadow = settings.shadow,
                          .angularRadius = glm::degrees(source.radius)});
    return lights;
}

void LightBuffer::upload(const Stage& stage, const std::vector<ShadowLookup>& shadows, const RenderSpace& space) {
    m_patterns.update(stage);
    const double unit = space.bounds.radius;
    const std::vector<Light> lights = lightsAndSources(stage);
    const size_t own = activeLights(stage.scene).size();
    std::array<GpuLight, maxLights + maxBrightSources> block{};
    for (size_t i = 0; i < lights.size(); ++i) {
        const Light& light = lights[i];
        block[i < own ? i : maxLights + i - own] = {
            .position = space.point(light.position),
            .type = int32_t(light.type),
            .direction = glm::normalize(light.direction),
            .intensity = float(light.intensity),
            .color = light.color,
            .cosInner = float(std::cos(glm::radians(light.innerAngle))),
            .specular = light.specularColor(),
            .cosOuter = float(std::cos(glm::radians(light.outerAngle))),
            .attenuation = (light.hasArea() ? Vec3(0, 0, 1) : light.attenuation) * Vec3(1, unit, unit * unit),
            .shadowKind = int32_t(shadows[i].kind),
            .shadowFromWorld = shadows[i].shadowFromWorld,
            .shadowOrigin = shadows[i].origin,
            .shadowLayer = float(shadows[i].layer),
            .shadowTexel = shadows[i].texel,
            .angularRadius = float(glm::radians(light.angularRadius)),
            .across = light.axes().right,
            .profileLayer = float(m_patterns.layerOfProfile(stage, light)),
            .halfSize = glm::max(light.size / 2.0 / unit, 1e-6),
            .goboLayer = float(m_patterns.layerOfGobo(stage, light)),
            .goboSlope = float(light.goboSlope())};
    }
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, m_buffer.name());
    glBufferData(GL_UNIFORM_BUFFER, sizeof block, block.data(), GL_STREAM_DRAW);
}

} // namespace lb
