#include "storage/presets.h"

#include "base/text.h"
#include "scene/parameters.h"
#include "storage/scene_writer.h"

#include <QFileInfo>

namespace lb {
namespace {

PresetKind kindOf(const Json& json) {
    const auto holdsOnly = [&](QStringList sections) {
        sections << "lightbench"
                 << "name"
                 << "description"
                 << "shape"
                 << "category"
                 << "preview";
        for (const auto& [key, member] : json.items())
            if (!sections.contains(QString::fromStdString(key)))
                return false;
        return true;
    };
    if ((textAt(json, "category") == "Set" || json.contains("builtAround")) && json.contains("props"))
        return PresetKind::Set;
    if (holdsOnly({"material"}))
        return PresetKind::Material;
    return holdsOnly({"ambient", "lights", "environment"}) ? PresetKind::Lighting : PresetKind::Look;
}

/// A library material states what it is made of. Whatever else would tint it or cut it away must go.
Json withNothingShowingThrough(const Json& material) {
    const MaterialEdits stated = applyJson({}, {{"material", material}}, {}).value().scene.model().material;
    MaterialEdits edits = wholeMaterial(resolved(overlaid({{"vertexColors", false}}, stated)));
    for (const char* follower : {"ambient", "specular", "shininess", "roughness"})
        if (!stated.contains(follower))
            edits.erase(follower);
    return jsonFromEdits(edits, {});
}

/// New lights take the places of the old ones, whose keys would override them. An orbit only turns them, and stays.
Result<ReadScene> laidOver(Scene scene, const Preset& preset) {
    const auto isOfOldLight = [](const Track& track) {
        return track.address.scope == Scope::Light && track.address.key != "orbit";
    };
    const bool losesKeys =
        preset.file.json.contains("lights") && std::erase_if(scene.timeline.tracks, isOfOldLight) > 0;
    return preset.file.appliedTo(scene).map([&](ReadScene read) {
        if (losesKeys)
            read.warnings << inQuotes(preset.name) +
                                 " has replaced the lights, so their keys on the timeline are gone.";
        return read;
    });
}

} // namespace

QString nameOfKind(PresetKind kind) {
    return QStringList{"Lighting", "Material", "Look", "Set"}[int(kind)];
}

MaterialEdits wholeMaterial(const Material& material) {
    MaterialEdits edits = editsOfOverlays(material.overlays);
    for (const auto& field : materialParameters()) {
        const Value value = field.get(material);
        if (!field.key.contains('.') || field.applies(material, {}))
            edits[field.key] = isSet(value) ? value : materialParameters().effective(material, field);
    }
    return edits;
}

Result<Preset> readPreset(const QString& path) {
    return readSceneFile(path).and_then(presetFrom);
}

Result<Preset> presetFrom(SceneFile file) {
    if (const auto applied = file.appliedTo({}); !applied)
        return fail(applied);
    const bool builtIn = file.path.startsWith(":/");
    if (builtIn && file.json.contains("material"))
        file.json["material"] = withNothingShowingThrough(file.json["material"]);
    const QString name = textAt(file.json, "name").trimmed();
    return Preset{file,
                  name.isEmpty() ? QFileInfo(file.path).completeBaseName() : name,
                  textAt(file.json, "description"),
                  kindOf(file.json),
                  builtIn,
                  textAt(file.json, "category").trimmed()};
}

Result<ReadScene> withPreset(Scene scene, const Preset& preset) {
    if (preset.builtIn && preset.kind == PresetKind::Material)
        return applyChosenPreset(scene, preset, {});
    return preset.file.appliedTo({}).and_then([&](const ReadScene& alone) {
        for (const auto& [key, value] : alone.scene.model().material)
            setValue(scene, {Scope::Material, key}, value);
        return laidOver(scene, preset);
    });
}

Result<ReadScene> applyChosenPreset(const Scene& scene, const Preset& preset, const QString& material) {
    auto alone = preset.file.appliedTo({});
    if (!alone)
        return alone;
    const QString target = preset.kind == PresetKind::Material ? material : QString();
    Scene base = scene;
    if (preset.kind == PresetKind::Material) {
        if (target.isEmpty())
            base.model().material.clear();
        std::erase_if(base.model().materials,
                      [&](const auto& entry) { return target.isEmpty() || entry.first == target; });
    }
    if (preset.file.json.contains("shape") && base.model().source.file.isEmpty())
        if (const auto shaped = applyJson(base, {{"model", {{"builtin", preset.file.json["shape"]}}}}, {}))
            base = shaped->scene;
    for (const auto& [key, value] : alone->scene.model().material)
        setValue(base, {Scope::Material, key, {}, target}, value);
    return target.isEmpty() ? laidOver(base, preset) : ReadScene{base, alone->warnings};
}

} // namespace lb
