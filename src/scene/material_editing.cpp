#include "scene/material_editing.h"

#include "scene/parameters.h"
#include "scene/reflection_models.h"

namespace lb {
namespace {

bool leavesDefault(const Material& material, const QString& key) {
    const Field<Material>& field = *materialParameters().find(key);
    return field.get(material) != field.defaultValue;
}

bool hasKeysOfItsOwn(const Material& material, const LayerSection& section) {
    return std::ranges::any_of(section.keys, [&](const QString& key) {
        return leavesDefault(material, key) && !sectionSharing(key, section);
    });
}

/// Whether the target would have another value for the key, were it not for its own edit.
bool liesBelow(const SceneObject& object, const MaterialTarget& target, const QString& key) {
    const auto changesIt = [&](const MaterialEdits& edits) {
        const auto found = edits.find(key);
        return found != edits.end() && found->second != materialParameters().find(key)->defaultValue;
    };
    return (!target.name.isEmpty() && changesIt(object.material)) || std::ranges::any_of(target.fromMesh, changesIt);
}

MaterialEdits& editsOf(SceneObject& object, const MaterialTarget& target) {
    return target.name.isEmpty() ? object.material : object.materials[target.name];
}

QStringList switchToPbr(Scene& scene, const QString& target, const std::vector<Material>& shown) {
    QStringList notes;
    if (scene.shading.reflection == customReflection) {
        notes << "A custom model shows a layer only where its GLSL reads it.";
    } else if (scene.shading.reflection != "material" && scene.shading.reflection != "pbr") {
        scene.shading.reflection = "pbr";
        notes << "Only PBR has layers, so the Shading panel now has it for all materials.";
    } else if (std::ranges::any_of(shown, [&](const Material& each) { return scene.reflectionOf(each) != "pbr"; })) {
        setValue(scene, {Scope::Material, "reflection", {}, target}, QString("pbr"));
        notes << "Only PBR has layers, so the material's model is now PBR.";
    }
    return notes;
}

void dropEmptyMaterials(SceneObject& object) {
    std::erase_if(object.materials, [](const auto& entry) { return entry.second.empty(); });
}

} // namespace

void dropIdleEdits(SceneObject& object, const MaterialTarget& target) {
    // That these are stated at all decides what follows what, and they are what a material is on any other shape.
    static const QStringList telling{"reflection", "diffuse", "specular", "shininess", "roughness", "metallic"};
    MaterialEdits& edits = editsOf(object, target);
    const auto diffuse = edits.find("diffuse");
    const Value followed = diffuse == edits.end() ? Value() : diffuse->second;
    std::erase_if(edits, [&](const auto& edit) {
        const auto& [key, value] = edit;
        if (isOverlayKey(key))
            return key == "overlays" && value == Value(0.0) &&
                   (target.name.isEmpty() || overlaysIn(object.material).empty());
        const Value& idle = key == "ambient" ? followed : materialParameters().find(key)->defaultValue;
        return value == idle && !telling.contains(key) && !liesBelow(object, target, key);
    });
    dropEmptyMaterials(object);
}

const LayerSection* sectionSharing(const QString& key, const LayerSection& section) {
    for (const LayerSection& other : layerSections())
        if (&other != &section && other.keys.contains(key))
            return &other;
    return nullptr;
}

bool hasLayer(const Material& material, const LayerSection& section) {
    return std::ranges::any_of(section.keys, [&](const QString& key) {
        if (!leavesDefault(material, key))
            return false;
        const LayerSection* other = sectionSharing(key, section);
        return !other || (other < &section && !hasKeysOfItsOwn(material, *other));
    });
}

QStringList addLayer(Scene& scene, const QString& target, const std::vector<Material>& shown,
                     const LayerSection& section) {
    const auto set = [&](const QString& key, const Value& value) {
        setValue(scene, {Scope::Material, key, {}, target}, value);
    };
    QStringList notes = section.needsPbr ? switchToPbr(scene, target, shown) : QStringList();
    // Under a classic model it may have been there all along, unseen.
    if (std::ranges::all_of(shown, [&](const Material& each) { return hasLayer(each, section); }))
        return notes;

    for (const auto& [key, value] : section.starting)
        set(key, value);
    const auto isBareMetal = [](const Material& each) { return each.metallic == 1 && !each.has("metallicMap"); };
    if ((section.keys.contains("transmission") || section.keys.contains("diffuseTransmission") ||
         section.keys.contains("subsurface")) &&
        std::ranges::any_of(shown, isBareMetal)) {
        set("metallic", 0.0);
        notes << "Metal lets no light through, so Metallic is now 0.";
    }
    return notes;
}

void clearKeys(SceneObject& object, const MaterialTarget& target, const QStringList& keys) {
    for (const auto& field : materialParameters()) {
        if (!keys.contains(field.key.section('.', 0, 0)))
            continue;
        if (target.name.isEmpty())
            for (auto& [name, own] : object.materials)
                own.erase(field.key);
        if (liesBelow(object, target, field.key))
            editsOf(object, target)[field.key] = field.defaultValue;
        else
            editsOf(object, target).erase(field.key);
    }
    dropEmptyMaterials(object);
}

} // namespace lb
