#include "library/preset_draft.h"

#include "scene/parameters.h"
#include "storage/scene_writer.h"

namespace lb {
namespace {

std::optional<PresetPart> partOfKey(const QString& key) {
    if (key == "display.background" || key == "display.vignette" || key == "display.plate")
        return PresetPart::Background;
    for (const auto& [part, sections] : std::initializer_list<std::pair<PresetPart, QStringList>>{
             {PresetPart::Lights, {"ambient", "lights"}},
             {PresetPart::Environment, {"environment"}},
             {PresetPart::Background, {"ground", "occlusion"}},
             {PresetPart::Display, {"display"}},
             {PresetPart::Shading, {"shading", "trace", "bake", "shader"}},
             {PresetPart::Camera, {"camera", "cameras", "shot", "shotLocked", "picture"}},
             {PresetPart::Set, {"props"}},
             {PresetPart::Materials, {"material", "materials"}},
             {PresetPart::Inspection, {"inspect", "compare", "mistakes", "plot", "animation"}}})
        if (sections.contains(key.section('.', 0, 0)))
            return part;
    return std::nullopt;
}

Result<MaterialEdits> withOwnPictures(const DraftMaterial& draft, const std::vector<QByteArray>& embedded,
                                      const FileStore& store) {
    MaterialEdits edits = wholeMaterial(draft.material);
    std::erase_if(edits, [&](const auto& edit) { return draft.leftOutMaps.contains(edit.first.section('.', 0, 0)); });
    for (auto& [key, value] : edits) {
        const auto* source = std::get_if<Source>(&value);
        const auto index = source ? embeddedIndex(*source) : std::nullopt;
        if (!index || *index >= embedded.size())
            continue;
        const QByteArray& bytes = embedded[*index];
        const auto copy = store.keep(key + (bytes.startsWith("\x89PNG")    ? ".png"
                                            : bytes.startsWith("\xFF\xD8") ? ".jpg"
                                                                           : ""),
                                     bytes);
        if (!copy)
            return fail(copy);
        value = Source{.file = *copy};
    }
    return edits;
}

} // namespace

PresetParts partsOf(const Preset& preset) {
    PresetParts parts;
    const auto add = [&](const std::string& key) {
        if (const auto part = partOfKey(QString::fromStdString(key)))
            parts |= *part;
    };
    for (const auto& [key, member] : preset.file.json.items()) {
        if (key != "display")
            add(key);
        else
            for (const auto& inner : member.items())
                add("display." + inner.key());
    }
    return parts;
}

Result<Json> PresetDraft::json(const FileStore& store) const {
    Json json{{"lightbench", formatVersion}};
    for (const auto& [key, text] : {std::pair("name", name), {"description", description}, {"category", category}})
        if (!text.isEmpty())
            json[key] = text;
    if (parts.testFlag(PresetPart::Set))
        json["builtAround"] = builtAround;
    const auto holds = [&](const QString& key) {
        const auto part = partOfKey(key);
        // Unless it is in use, the user's own shader must be left alone.
        return part && parts.testFlag(*part) && (!key.startsWith("shader") || scene.shading.reflection == "custom");
    };
    json.update(jsonFromKeys(scene, holds, {}));
    if (!parts.testFlag(PresetPart::Materials))
        return json;
    for (const auto& [wearer, material] : materials) {
        const auto edits = withOwnPictures(material, embedded, store);
        if (!edits)
            return fail(edits);
        (materials.size() == 1 ? json["material"] : json["materials"][wearer.toStdString()]) =
            jsonFromEdits(*edits, {});
    }
    return json;
}

QStringList mapsBoundToMesh(const Material& material, const MaterialEdits& fromMesh) {
    QStringList bound;
    for (const auto& [slot, map] : material.maps)
        if (const auto own = fromMesh.find(slot); !map.source.empty() && own != fromMesh.end() &&
                                                  own->second == Value(map.source) &&
                                                  (slot == "occlusionMap" || map.uvSet == 1))
            bound << slot;
    return bound;
}

} // namespace lb
