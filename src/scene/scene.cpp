#include "scene/scene.h"

#include <glm/gtc/quaternion.hpp>

namespace lb {

Material Scene::materialFor(const QString& name, const MaterialEdits& fromMesh) const {
    const MaterialEdits shared = overlaid(fromMesh, material);
    const auto own = materials.find(name);
    return resolved(own == materials.end() ? shared : overlaid(shared, own->second));
}

QString Scene::reflectionOf(const Material& lit) const {
    return shading.reflection == "material" ? lit.reflection : shading.reflection;
}

// Not defaulted: a Scene holds variations in turn, and Clang 16 recurses without end over the two defaults.
bool Variation::operator==(const Variation& other) const {
    return label == other.label && changes == other.changes && pinned == other.pinned;
}

Color totalAmbient(const Scene& scene) {
    Color sum = scene.ambient;
    for (const Light& light : scene.lights)
        sum += light.enabled ? light.ambient : Color(0);
    return sum;
}

Scene turned(Scene scene, Animated what, int light, Vec3 center, double degrees) {
    if (degrees == 0)
        return scene;
    const glm::dquat turn = glm::angleAxis(glm::radians(degrees), Vec3(0, 1, 0));
    for (size_t i = 0; i < scene.lights.size(); ++i) {
        if (what != Animated::Light || (light >= 0 && size_t(light) != i))
            continue;
        scene.lights[i].position = center + turn * (scene.lights[i].position - center);
        scene.lights[i].direction = turn * scene.lights[i].direction;
    }
    if (what == Animated::Model) {
        scene.model.rotation.y += degrees;
        scene.model.position = center + turn * (scene.model.position - center);
    }
    if (what == Animated::Environment)
        scene.environment.rotation += degrees;
    return scene;
}

Scene withMesh(Scene scene, const QString& path) {
    scene.model = {.source = {.file = path}};
    scene.material.clear();
    scene.materials.clear();
    return scene;
}

} // namespace lb
