#include "pictures/texture_sets.h"

#include "scene/material_inputs.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace lb {
namespace {

struct MapUse {
    QString slot;
    QString channel = "r";
};

struct MapName {
    QStringList words;
    std::vector<MapUse> uses;
};

const std::vector<MapName>& mapNames() {
    static const std::vector<MapName> names{
        {{"orm", "arm", "occlusionroughnessmetallic"}, {{"occlusionMap"}, {"roughnessMap", "g"}, {"metallicMap", "b"}}},
        {{"metallicroughness", "metalrough", "metalroughness", "mr"}, {{"roughnessMap", "g"}, {"metallicMap", "b"}}},
        {{"emissive", "emission", "emit", "glow", "emissivecolor"}, {{"emissiveMap"}}},
        {{"specular", "spec", "specularcolor"}, {{"specularMap"}}},
        {{"albedo", "basecolor", "basecolour", "color", "colour", "col", "diffuse", "diff", "bc", "d"},
         {{"diffuseMap"}}},
        {{"normal", "normals", "normalgl", "normaldx", "norm", "nor", "nrm", "n"}, {{"normalMap"}}},
        {{"roughness", "rough", "rgh", "r"}, {{"roughnessMap"}}},
        {{"metallic", "metalness", "metal", "met", "m"}, {{"metallicMap"}}},
        {{"ao", "occlusion", "ambientocclusion", "occ"}, {{"occlusionMap"}}},
        {{"bump", "height", "displacement", "disp"}, {{"bumpMap"}}},
        {{"opacity", "alpha", "mask"}, {{"opacityMap"}}}};
    return names;
}

QStringList wordsOf(const QString& path) {
    static const QRegularExpression gap("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])");
    QStringList words = QFileInfo(path).completeBaseName().split(gap, Qt::SkipEmptyParts);
    std::ranges::transform(words, words.begin(), [](const QString& word) { return word.toLower(); });
    return words;
}

/// From the end, since "metal_plate_normal" is a normal map; and longer names before shorter ones.
const MapName* mapNameIn(const QStringList& words) {
    for (qsizetype end = words.size(); end > 0; --end) {
        if (words[end - 1] == "gloss" || words[end - 1] == "glossiness" || words[end - 1] == "preview")
            return nullptr;
        for (qsizetype length = std::min<qsizetype>(end, 3); length > 0; --length)
            for (const MapName& name : mapNames())
                if (name.words.contains(words.mid(end - length, length).join(QString())))
                    return &name;
    }
    return nullptr;
}

} // namespace

MaterialEdits editsForMap(const QString& slot, const Source& source) {
    MaterialEdits edits{{slot, source}};
    const MaterialInput& input = *std::ranges::find(materialInputs(), slot.chopped(3), &MaterialInput::key);
    if (!source.empty() && input.hasValue() && input.key != "specular" && input.key != "opacity")
        edits[input.key] = input.isColor() ? Value(Color(1)) : Value(1.0);
    return edits;
}

MaterialEdits editsForTextureSet(const QStringList& paths, QStringList& unplaced) {
    MaterialEdits edits;
    for (const QString& path : paths) {
        const QStringList words = wordsOf(path);
        const MapName* name = mapNameIn(words);
        if (!name) {
            unplaced << path;
            continue;
        }
        for (const MapUse& use : name->uses) {
            const QString& key = use.slot;
            edits = overlaid(edits, editsForMap(use.slot, {.file = path}));
            if (mapSlot(key).hasChannel())
                edits[key + ".channel"] = use.channel;
            if (use.slot == "normalMap")
                edits[key + ".green"] = QString(
                    words.contains("dx") || words.contains("normaldx") || words.contains("direct") ? "down" : "up");
        }
    }
    if (edits.contains("normalMap")) // A set's height map shows the same relief again.
        std::erase_if(edits, [](const auto& entry) { return entry.first.startsWith("bumpMap"); });
    if (edits.contains("roughnessMap") || edits.contains("metallicMap"))
        edits["reflection"] = QString("pbr");
    return edits;
}

} // namespace lb
