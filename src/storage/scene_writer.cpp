#include "storage/scene_writer.h"

#include "scene/parameters.h"
#include "storage/camera_json.h"
#include "storage/inspection_json.h"
#include "storage/scene_reader.h"
#include "storage/value_json.h"

namespace lb {
namespace {

void put(Json& root, const Parameter& parameter, const Value& value, const QString& folder) {
    Json* node = &root;
    for (const QString& step : parameter.key.split('.', Qt::SkipEmptyParts))
        node = &(*node)[step.toStdString()];
    *node = jsonFromValue(parameter, value, folder); // A source comes before the keys inside it.
}

template <class Owner>
bool isWorthSaving(const Field<Owner>& field, const Owner& owner, const Scene& scene) {
    return !field.isDerived &&
           (field.get(owner) != field.defaultValue || (field.alwaysSaved && field.applies(owner, scene)));
}

Json jsonFromLights(const IdList<Light>& lights, const QString& folder) {
    Json list = Json::array();
    for (const Light& light : lights) {
        Json& item = list.emplace_back(Json::object());
        for (const auto& field : lightParameters())
            if (isWorthSaving(field, light, {}))
                put(item, field, field.get(light), folder);
    }
    return list;
}

void putMaterials(Json& json, const SceneObject& object, const QString& folder) {
    if (!object.material.empty())
        json["material"] = jsonFromEdits(object.material, folder);
    for (const auto& [name, edits] : object.materials)
        json["materials"][name.toStdString()] = jsonFromEdits(edits, folder);
}

void putLightsAndObjects(Json& json, const Scene& scene, const QString& folder) {
    json["lights"] = jsonFromLights(scene.lights, folder);
    putMaterials(json, scene.model(), folder);
    for (size_t place = 1; place < scene.objects.size(); ++place) {
        const SceneObject& prop = scene.objects[place];
        Json& item = json["props"].emplace_back();
        for (const auto& field : objectParameters())
            if (isWorthSaving(field, prop, scene))
                put(item, field, field.get(prop), folder);
        putMaterials(item, prop, folder);
    }
}

} // namespace

Json jsonFromEdits(const MaterialEdits& edits, const QString& folder) {
    Json json = Json::object();
    for (const auto& field : materialParameters())
        if (const auto edit = edits.find(field.key); edit != edits.end())
            put(json, field, edit->second, folder);
    return json;
}

Json jsonFromScene(const Scene& scene, const QString& folder) {
    Json json{{"lightbench", formatVersion}};
    for (const auto& field : sceneParameters()) {
        if (isWorthSaving(field, scene, scene))
            put(json, field, field.get(scene), folder);
        if (field.key == "shot" && !scene.cameras.empty())
            json["cameras"] = jsonFromCameras(scene.cameras);
        if (field.key == "ambient")
            putLightsAndObjects(json, scene, folder);
    }
    if (!scene.compare.variations.empty())
        json["compare"]["variations"] = jsonFromVariations(scene, folder);
    if (!scene.shader.uniforms.empty())
        json["shader"]["uniforms"] = jsonFromUniforms(scene.shader.uniforms);
    return json;
}

Json jsonFromSections(const Scene& scene, const QStringList& sections, const QString& folder) {
    Json json = Json::object();
    for (const auto& field : sceneParameters())
        if (!field.isDerived && sections.contains(field.key.section('.', 0, 0)))
            put(json, field, field.get(scene), folder);
    if (sections.contains("shader"))
        json["shader"]["uniforms"] = jsonFromUniforms(scene.shader.uniforms);
    if (sections.contains("lights"))
        json["lights"] = jsonFromLights(scene.lights, folder);
    return json;
}

} // namespace lb
