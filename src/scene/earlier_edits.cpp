#include "scene/earlier_edits.h"

#include "scene/material_inputs.h"
#include "scene/material_layers.h"

#include <algorithm>

namespace lb {
namespace {

/// The keys of an input's value, of its map and of the map's settings.
bool isKeyOfInput(const QString& key, const QString& input) {
    return key == input || key.section('.', 0, 0) == input + "Map";
}

void eraseInput(MaterialEdits& values, const QString& input) {
    std::erase_if(values, [&](const auto& entry) { return isKeyOfInput(entry.first, input); });
}

void copyInput(MaterialEdits& values, const QString& from, const QString& to) {
    eraseInput(values, to);
    for (const auto& [key, value] : MaterialEdits(values))
        if (isKeyOfInput(key, from))
            values[to + key.mid(from.size())] = value;
}

bool statesValue(const MaterialEdits& values, const QString& key, const Value& value) {
    const auto found = values.find(key);
    return found != values.end() && found->second == value;
}

bool replacesAllButLayers(const MaterialEdits& edits) {
    return !edits.contains("unlit") && std::ranges::all_of(materialInputs(), [&](const MaterialInput& input) {
        return input.isLayers || input.group == "Scattering" || !input.map || edits.contains(input.map->key);
    });
}

} // namespace

MaterialEdits asEditsExpect(MaterialEdits fromMesh, const MaterialEdits& edits) {
    const auto areClassicIn = [&](const QString& input) {
        return (edits.contains("reflection") && !statesValue(edits, "reflection", QString("pbr"))) ||
               std::ranges::any_of(edits, [&](const auto& entry) { return isKeyOfInput(entry.first, input); });
    };
    if (statesValue(fromMesh, "unlit", true) && !edits.contains("unlit") && areClassicIn("emissive")) {
        copyInput(fromMesh, "diffuse", "emissive");
        fromMesh = overlaid(
            fromMesh,
            {{"unlit", false}, {"reflection", QString("lambert")}, {"diffuse", Color(0)}, {"vertexColorsGlow", true}});
    }
    if (statesValue(fromMesh, "ior", 0.0) && !edits.contains("ior") && !edits.contains("specularTint") &&
        areClassicIn("specular")) {
        copyInput(fromMesh, "specularTint", "specular");
        eraseInput(fromMesh, "specularTint");
        fromMesh.erase("ior");
        fromMesh["reflection"] = QString("cook-torrance");
    }
    if (replacesAllButLayers(edits))
        for (const LayerSection& section : layerSections())
            for (const QString& key : section.keys)
                std::erase_if(fromMesh, [&](const auto& entry) { return entry.first.section('.', 0, 0) == key; });
    return fromMesh;
}

} // namespace lb
