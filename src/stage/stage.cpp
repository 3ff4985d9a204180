#include "stage/stage.h"
#include "scene/reflection_models.h"
#include "teaching/comparisons.h"

#include <glm/gtx/transform.hpp>

namespace lb {
namespace {

glm::dmat4 yUpFrom(UpAxis up) {
    if (up == UpAxis::Z)
        return glm::dmat3(1, 0, 0, 0, 0, -1, 0, 1, 0);
    return up == UpAxis::X ? glm::dmat3(0, 1, 0, -1, 0, 0, 0, 0, 1) : glm::dmat3(1);
}

/// A scale of 0 would leave the normals undefined.
Vec3 invertibleScale(Vec3 scale) {
    const double least = 1e-6 * glm::length(scale);
    for (int axis = 0; axis < 3; ++axis)
        scale[axis] = std::copysign(std::max(std::abs(scale[axis]), least), scale[axis]);
    return scale;
}

} // namespace

bool Stage::needsTangents(const Material& material) const {
    const QString key = scene.reflectionOf(material);
    const QString& source = key == customReflection ? customSource : reflectionModel(key).source;
    return readsMember(source, "tangent") || readsMember(source, "bitangent");
}

const Texture* Stage::texture(const Material& material, const QString& slot) const {
    const auto found = textures.find(material.map(slot).source.id());
    return found == textures.end() ? nullptr : found->second.get();
}

AlphaMode Stage::alphaMode(const Material& material) const {
    if (material.alphaMode != AlphaMode::Auto)
        return material.alphaMode;
    const Texture* color = texture(material, "diffuseMap");
    const AlphaContent alpha = color ? color->alpha : AlphaContent::None;
    if (material.opacity < 1 || texture(material, "opacityMap") || alpha == AlphaContent::Graded)
        return AlphaMode::Blend;
    return alpha == AlphaContent::Holes ? AlphaMode::Mask : AlphaMode::Opaque;
}

glm::dmat4 Stage::worldFromMesh() const {
    const SceneObject& settings = scene.model;
    const Vec3 angles = glm::radians(settings.rotation);
    return glm::translate(settings.position) * glm::rotate(angles.y, Vec3(0, 1, 0)) *
           glm::rotate(angles.z, Vec3(0, 0, 1)) * glm::rotate(angles.x, Vec3(1, 0, 0)) *
           glm::scale(invertibleScale(settings.scale)) * yUpFrom(settings.up) *
           (settings.fit ? glm::dmat4(1) : mesh->fileFromMesh());
}

Sphere Stage::bounds() const {
    const Vec3 scale = glm::abs(scene.model.scale);
    return {worldFromMesh()[3], std::max({scale.x, scale.y, scale.z}) * (scene.model.fit ? 1 : mesh->unit)};
}

void Stage::pose() {
    unposed = scene;
    scene = turned(scene, scene.animation.target, scene.animation.light, bounds().center, 360 * scene.animation.time);
    if (scene.mistakes.noGamma)
        scene.display.encoding = Encoding::Linear;
}

Stage Stage::withAssetsKeptFor(const Scene& other) const {
    Stage stage = *this;
    stage.scene = other;
    stage.scene.model.source = scene.model.source;
    for (size_t i = 0; i < materials.size(); ++i)
        stage.materials[i] = other.materialFor(model->materials[i].name, model->materials[i].values);
    stage.pose();
    stage.variations.resize(other.compare.isOn() ? other.compare.variations.size() : 0, *this);
    for (size_t i = 0; i < stage.variations.size(); ++i)
        stage.variations[i] = stage.variations[i].withAssetsKeptFor(varied(other, other.compare.variations[i]));
    return stage;
}

QStringList Stage::files() const {
    QStringList all = model->files;
    all << scene.model.source.file << scene.model.heightMap.file << scene.environment.source.file
        << scene.shader.file.file;
    for (const Stage& variation : variations)
        all << variation.files();
    for (const Material& material : materials)
        for (const auto& [slot, map] : material.maps)
            all << map.source.file;
    all.removeAll(QString());
    all.removeDuplicates();
    return all;
}

std::vector<Light> Stage::fileLights() const {
    const glm::dmat4 worldFromFile = worldFromMesh() * glm::inverse(mesh->fileFromMesh());
    const double scale = bounds().radius / mesh->unit;
    std::vector<Light> lights = model->lights;
    for (Light& light : lights) {
        if (light.hasDirection())
            light.direction = rounded(glm::normalize(glm::dmat3(worldFromFile) * light.direction));
        if (!light.hasPosition())
            continue;
        light.position = rounded(worldFromFile * glm::dvec4(light.position, 1), bounds().radius);
        // Distances change with the model's scale; the light that arrives must not.
        light.attenuation /= Vec3(1, scale, scale * scale);
        const double largest = std::max({light.attenuation.x, light.attenuation.y, light.attenuation.z});
        light.attenuation /= largest;
        light.intensity = std::min(light.intensity / largest, 1e15);
    }
    return lights;
}

std::vector<NamedCamera> Stage::fileCameras() const {
    const glm::dmat4 worldFromFile = worldFromMesh() * glm::inverse(mesh->fileFromMesh());
    const Sphere subject = bounds();
    std::vector<NamedCamera> cameras = model->cameras;
    for (auto& [name, camera] : cameras) {
        const Vec3 forward = glm::normalize(glm::dmat3(worldFromFile) * camera.axes().forward);
        camera.up = rounded(glm::normalize(glm::dmat3(worldFromFile) * camera.axes().up));
        camera.position = rounded(worldFromFile * glm::dvec4(camera.position, 1), subject.radius);
        const double depth = std::max(glm::dot(subject.center - camera.position, forward), 0.5 * subject.radius);
        camera.target = rounded(camera.position + forward * depth, subject.radius);
        if (std::abs(camera.axes().right.y) < 1e-3 && camera.up.y > 0.1) // Level, so it can orbit about Y.
            camera.up = {0, 1, 0};
    }
    return cameras;
}

} // namespace lb
