#include "scene/baseline.h"

#include "scene/parameters.h"

namespace lb {
namespace {

bool isKnown(const Scene& scene, size_t object, const Scene& baseline) {
    const SceneObject* known = baseline.objects.find(scene.objects.idAt(object));
    return known && (known->source == scene.objects[object].source ||
                     (known->source.file.isEmpty() && scene.objects[object].source.file.isEmpty()));
}

/// Of one key, by the names of the materials. The empty name stands for all.
std::map<QString, Value> materialEditsAt(const Scene& scene, const Address& address) {
    std::map<QString, Value> found;
    const SceneObject* object = scene.objects.find(address.object);
    if (!object)
        return found;
    const auto take = [&](const QString& name, const MaterialEdits& edits) {
        if ((address.material.isEmpty() || name == address.material) && edits.contains(address.key))
            found[name] = edits.at(address.key);
    };
    take({}, object->material);
    for (const auto& [name, edits] : object->materials)
        take(name, edits);
    return found;
}

} // namespace

bool hasOutgrown(const Scene& scene, const Scene& baseline) {
    for (size_t place = 0; place < scene.lights.size(); ++place)
        if (!baseline.lights.find(scene.lights.idAt(place)))
            return true;
    for (size_t place = 0; place < scene.objects.size(); ++place)
        if (!isKnown(scene, place, baseline))
            return true;
    return false;
}

Scene grownTo(const Scene& scene, Scene baseline) {
    IdList<Light> lights = scene.lights;
    for (size_t place = 0; place < lights.size(); ++place)
        if (const Light* known = baseline.lights.find(lights.idAt(place)))
            lights[place] = *known;
    IdList<SceneObject> objects = scene.objects;
    for (size_t place = 0; place < objects.size(); ++place)
        if (isKnown(scene, place, baseline))
            objects[place] = *baseline.objects.find(objects.idAt(place));
    baseline.lights = std::move(lights);
    baseline.objects = std::move(objects);
    return baseline;
}

Scene withEditAdopted(Scene baseline, const Scene& before, const Scene& after) {
    baseline = grownTo(after, std::move(baseline));
    if (before.lights != after.lights)
        baseline.lights = after.lights;
    for (size_t place = 0; place < after.objects.size(); ++place)
        if (const SceneObject* was = before.objects.find(after.objects.idAt(place));
            was && *was != after.objects[place])
            baseline.objects[place] = after.objects[place];
    if (before.compare.variations != after.compare.variations)
        baseline.compare.variations = after.compare.variations;
    for (const Field<Scene>& field : sceneParameters())
        if (!field.isDerived && field.get(before) != field.get(after))
            field.set(baseline, field.get(after));
    return baseline;
}

Value baselineValue(const Scene& baseline, const Address& address) {
    if (address.scope != Scope::Material)
        return ownValue(baseline, address);
    const std::map<QString, Value> edits = materialEditsAt(baseline, address);
    return edits.contains(address.material) ? edits.at(address.material) : Value();
}

bool differsFromBaseline(const Scene& scene, const Scene& baseline, const Address& address) {
    return address.scope == Scope::Material ? materialEditsAt(scene, address) != materialEditsAt(baseline, address)
                                            : ownValue(scene, address) != ownValue(baseline, address);
}

void restoreSingleMaterials(Scene& scene, const Scene& baseline, const Address& address) {
    if (address.scope != Scope::Material || !address.material.isEmpty())
        return;
    for (const auto& [name, value] : materialEditsAt(baseline, address))
        if (!name.isEmpty())
            setValue(scene, {Scope::Material, address.key, {}, name, address.object}, value);
}

} // namespace lb
