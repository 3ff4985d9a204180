#include "storage/scene_writer.h"

#include "scene/parameters.h"
#include "storage/inspection_json.h"
#include "storage/program_json.h"
#include "storage/scene_reader.h"
#include "storage/timeline_json.h"
#include "storage/value_json.h"

namespace lb {
namespace {

Json& nodeAt(Json& root, const QString& key) {
    Json* node = &root;
    for (const QString& step : key.split('.', Qt::SkipEmptyParts))
        node = &(*node)[step.toStdString()];
    return *node;
}

void put(Json& root, const Parameter& parameter, const Value& value, const QString& folder) {
    nodeAt(root, parameter.key) = jsonFromValue(parameter, value, folder); // A source comes before the keys inside it.
}

bool isWorthSaving(const Field<Scene>& field, const Scene& scene) {
    return !field.isDerived &&
           (field.get(scene) != field.defaultValue || (field.alwaysSaved && field.applies(scene, scene)));
}

void putOverlays(Json& json, const MaterialEdits& edits, const QString& folder) {
    const auto count = edits.find("overlays");
    if (count == edits.end()) { // These change single values of a list that lies below.
        for (const auto& [key, value] : edits)
            if (isOverlayKey(key))
                json[key.toStdString()] = jsonFromValue(*findParameter(Scope::Material, key), value, folder);
        return;
    }
    Json& list = json["overlays"] = Json::array();
    for (int place = 0; place < std::get<double>(count->second); ++place) {
        Json& record = list.emplace_back(Json::object());
        const QString prefix = QString("overlays.%1.").arg(place);
        for (const Parameter& parameter : overlayParameters())
            if (const auto edit = edits.find(prefix + parameter.key); edit != edits.end())
                put(record, parameter, edit->second, folder);
    }
}

void putMaterials(Json& json, const SceneObject& object, const QString& folder) {
    if (!object.material.empty())
        json["material"] = jsonFromEdits(object.material, folder);
    for (const auto& [name, edits] : object.materials)
        json["materials"][name.toStdString()] = jsonFromEdits(edits, folder);
}

void putRecord(Json& json, const ParameterTable<Scene>& table, const Scene& scene, const QString& folder);

Json jsonFromList(const ListField<Scene>& list, const Scene& scene, const QString& folder) {
    Json records = Json::array();
    for (size_t place = 0; place < list.size(scene); ++place) {
        Json& record = records.emplace_back(Json::object());
        putRecord(record, list.record(place), scene, folder);
        if (list.key == "props")
            putMaterials(record, scene.objects[place + 1], folder);
        if (list.key == "compare.variations")
            putVariation(record, scene, scene.compare.variations[place], folder);
    }
    return records;
}

void putRecord(Json& json, const ParameterTable<Scene>& table, const Scene& scene, const QString& folder) {
    for (const Field<Scene>& field : table) {
        if (isWorthSaving(field, scene))
            put(json, field, field.get(scene), folder);
        for (const ListField<Scene>& list : table.lists()) {
            if (list.after != field.key || (list.size(scene) == 0 && !list.alwaysSaved))
                continue;
            nodeAt(json, list.key) = jsonFromList(list, scene, folder);
            if (list.key == "lights")
                putMaterials(json, scene.model(), folder);
        }
    }
}

} // namespace

Json jsonFromEdits(const MaterialEdits& edits, const QString& folder) {
    Json json = Json::object();
    for (const auto& field : materialParameters())
        if (const auto edit = edits.find(field.key); edit != edits.end())
            put(json, field, edit->second, folder);
    putOverlays(json, edits, folder);
    return json;
}

Json jsonFromScene(const Scene& scene, const QString& folder) {
    Json json{{"lightbench", formatVersion}};
    putRecord(json, sceneParameters(), scene, folder);
    if (!scene.shader.uniforms.empty())
        json["shader"]["uniforms"] = jsonFromUniforms(scene.shader.uniforms);
    putNamedProgramKeys(json, scene.program);
    if (!scene.timeline.tracks.empty())
        json["timeline"]["tracks"] = jsonFromTracks(scene);
    return json;
}

Json jsonFromKeys(const Scene& scene, const std::function<bool(const QString& key)>& holds, const QString& folder) {
    Json json = Json::object();
    for (const auto& field : sceneParameters())
        if (!field.isDerived && holds(field.key))
            put(json, field, field.get(scene), folder);
    if (holds("shader.uniforms"))
        json["shader"]["uniforms"] = jsonFromUniforms(scene.shader.uniforms);
    for (const ListField<Scene>& list : sceneParameters().lists())
        if (holds(list.key))
            nodeAt(json, list.key) = jsonFromList(list, scene, folder);
    return json;
}

} // namespace lb
