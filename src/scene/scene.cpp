#include "scene/scene.h"

namespace lb {

Material Scene::materialFor(const QString& name, const MaterialEdits& fromMesh) const {
    const MaterialEdits shared = overlaid(fromMesh, material);
    const auto own = materials.find(name);
    return resolved(own == materials.end() ? shared : overlaid(shared, own->second));
}

QString Scene::reflectionOf(const Material& lit) const {
    return shading.reflection == "material" ? lit.reflection : shading.reflection;
}

Scene withMesh(Scene scene, const QString& path) {
    scene.model = {.source = {.file = path}};
    scene.material.clear();
    scene.materials.clear();
    return scene;
}

} // namespace lb
