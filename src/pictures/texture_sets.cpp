#include "pictures/texture_sets.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace lb {
namespace {

struct MapUse {
    Slot slot;
    QString channel = "r";
};

struct MapName {
    QStringList words;
    std::vector<MapUse> uses;
};

const std::vector<MapName>& mapNames() {
    static const std::vector<MapName> names{
        {{"orm", "arm", "occlusionroughnessmetallic"},
         {{Slot::Occlusion}, {Slot::Roughness, "g"}, {Slot::Metallic, "b"}}},
        {{"metallicroughness", "metalrough", "metalroughness", "mr"}, {{Slot::Roughness, "g"}, {Slot::Metallic, "b"}}},
        {{"emissive", "emission", "emit", "glow", "emissivecolor"}, {{Slot::Emissive}}},
        {{"specular", "spec", "specularcolor"}, {{Slot::Specular}}},
        {{"albedo", "basecolor", "basecolour", "color", "colour", "col", "diffuse", "diff", "bc", "d"},
         {{Slot::Diffuse}}},
        {{"normal", "normals", "normalgl", "normaldx", "norm", "nor", "nrm", "n"}, {{Slot::Normal}}},
        {{"roughness", "rough", "rgh", "r"}, {{Slot::Roughness}}},
        {{"metallic", "metalness", "metal", "met", "m"}, {{Slot::Metallic}}},
        {{"ao", "occlusion", "ambientocclusion", "occ"}, {{Slot::Occlusion}}},
        {{"bump", "height", "displacement", "disp"}, {{Slot::Bump}}},
        {{"opacity", "alpha", "mask"}, {{Slot::Opacity}}}};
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

MaterialEdits editsForMap(Slot slot, const Source& source) {
    MaterialEdits edits{{slotInfo(slot).key, source}};
    if (source.empty())
        return edits;
    const QString factor = QString(slotInfo(slot).key).chopped(3);
    if (slot == Slot::Diffuse || slot == Slot::Emissive)
        edits[factor] = Color(1);
    if (slot == Slot::Roughness || slot == Slot::Metallic)
        edits[factor] = 1.0;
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
            const QString key = slotInfo(use.slot).key;
            edits = overlaid(edits, editsForMap(use.slot, {.file = path}));
            if (slotInfo(use.slot).content == SlotContent::OneChannel)
                edits[key + ".channel"] = use.channel;
            if (use.slot == Slot::Normal)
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
