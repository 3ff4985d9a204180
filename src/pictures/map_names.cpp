#include "pictures/map_names.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace lb {
namespace {

struct MapKind {
    QString names;
    std::vector<MapUse> uses;
};

const MapKind* mapKindNamed(const QString& word) {
    const MapUse smoothnessInAlpha{"roughnessMap", "a", true};
    static const std::vector<MapKind> kinds{
        {"orm arm occlusionroughnessmetallic occlusionroughnessmetalness aoroughnessmetallic aoroughmetal",
         {{"occlusionMap"}, {"roughnessMap", "g"}, {"metallicMap", "b"}}},
        {"rma roughnessmetallicao", {{"roughnessMap"}, {"metallicMap", "g"}, {"occlusionMap", "b"}}},
        {"mra mrao", {{"metallicMap"}, {"roughnessMap", "g"}, {"occlusionMap", "b"}}},
        {"ord ordp", {{"occlusionMap"}, {"roughnessMap", "g"}, {"bumpMap", "b"}}},
        {"metallicroughness metalrough metalroughness roughnessmetallic mr",
         {{"roughnessMap", "g"}, {"metallicMap", "b"}}},
        {"maskmap", {{"metallicMap"}, {"occlusionMap", "g"}, smoothnessInAlpha}},
        {"metallicsmoothness metalsmoothness metalnesssmoothness metallicgloss metallicglossiness",
         {{"metallicMap"}, smoothnessInAlpha}},
        {"specularsmoothness specularglossiness speculargloss specgloss", {{"specularMap"}, smoothnessInAlpha}},
        {"emissive emission emit glow emissivecolor emissioncolor", {{"emissiveMap"}}},
        {"specular spec specularcolor refl reflection", {{"specularMap"}}},
        {"albedo basecolor basecolour basemap maintex color colour col diffuse diffusecolor diff alb bc d "
         "albedotransparency albedoalpha albedoopacity basecoloralpha basecoloropacity alphamasked",
         {{"diffuseMap"}}},
        {"normal normals normalgl normaldx normalbump norm nor nrm nrml n", {{"normalMap"}}},
        {"roughness specularroughness rough rgh r", {{"roughnessMap"}}},
        {"gloss glossiness glossy smoothness", {{"roughnessMap", "r", true}}},
        {"metallic metalness metal met m", {{"metallicMap"}}},
        {"ao occlusion ambientocclusion mixedao occ", {{"occlusionMap"}}},
        {"bump height displacement displace disp", {{"bumpMap"}}},
        {"opacity alpha mask opacitymask", {{"opacityMap"}}},
        {"clearcoat coatmask coatweight coatopacity coatlevel clearcoatmask clearcoatweight", {{"clearcoatMap"}}},
        {"clearcoatroughness clearcoatrough coatroughness coatrough", {{"clearcoatRoughnessMap"}}},
        {"clearcoatgloss clearcoatglossiness coatgloss coatglossiness", {{"clearcoatRoughnessMap", "r", true}}},
        {"clearcoatnormal clearcoatnormalgl clearcoatnormaldx coatnormal coatnormalgl coatnormaldx",
         {{"clearcoatNormalMap"}}},
        {"sheen sheencolor sheencolour sheenopacity sheenweight fuzzcolor fuzzweight", {{"sheenMap"}}},
        {"sheenroughness sheenrough fuzzroughness", {{"sheenRoughnessMap"}}},
        {"sheengloss sheenglossiness", {{"sheenRoughnessMap", "r", true}}},
        {"transmission transmissive transmissionweight refraction", {{"transmissionMap"}}},
        {"thickness", {{"thicknessMap"}}},
        {"translucency translucent translucencycolor", {{"diffuseTransmissionColorMap"}}},
        {"anisotropydirection", {{"anisotropyMap"}}},
        {"iridescence thinfilmweight", {{"iridescenceMap"}}},
        {"iridescencethickness thinfilmthickness", {{"iridescenceThicknessMap"}}},
        {"preview thumb thumbnail cavity curvature fuzz sss scattering idmap specularlevel bentnormal detailmap "
         "roughao "
         "coatcolor clearcoatcolor transmissioncolor anisotropylevel anisotropyangle anisotropystrength "
         "anisotropyrotation specior",
         {}}};
    static const QHash<QString, const MapKind*> byName = [] {
        QHash<QString, const MapKind*> all;
        for (const MapKind& kind : kinds)
            for (const QString& name : kind.names.split(' '))
                all[name] = &kind;
        return all;
    }();
    return byName.value(word, word.endsWith("map") ? byName.value(word.chopped(3)) : nullptr);
}

/// The name without what all the maps of a download share: the resolution, the format and Poliigon's workflow.
QString tellingPartOf(const QString& path) {
    constexpr auto anyCase = QRegularExpression::CaseInsensitiveOption;
    static const QRegularExpression workflow(
        R"((_(?:col|nrm|roughness|metalness|gloss|refl|ao|disp|displacement|bump|alphamasked|mask|opacity|sss|)"
        R"(transmission|translucency|sheencolor|sheengloss|idmap|emissive|emission|orm)\d*(?:_var\d+)?_(?:\d+k|hires)))"
        R"(_(?:metalness|specular)$)",
        anyCase);
    static const QRegularExpression shared(R"((?<![a-z\d])(\d+k|hires|jpg|png)(?![a-z\d])|<udim>)", anyCase);
    return QFileInfo(path).completeBaseName().replace(workflow, "\\1").replace(shared, "_");
}

bool saysNothingOfTheSet(const QString& word) {
    static const QRegularExpression noise(R"(^(\d+|gl|ogl|open|opengl|dx|direct|directx|x|var|lod|map|tex|texture|)"
                                          R"(bit|srgb|raw|linear|acescg|utility)$)");
    return noise.match(word).hasMatch();
}

} // namespace

QStringList wordsOfName(const QString& name) {
    static const QRegularExpression gap(
        R"([^\p{L}\d]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll})|(?<=\d)(?=\p{L})|(?<=\p{L})(?=\d))");
    QStringList words = name.split(gap, Qt::SkipEmptyParts);
    std::ranges::transform(words, words.begin(), [](const QString& word) { return word.toLower(); });
    return words;
}

MapName mapNameOf(const QString& path) {
    MapName name{wordsOfName(tellingPartOf(path))};
    const QStringList& words = name.words;
    // From the end, since "metal_plate_normal" is a normal map; and longer names before shorter ones.
    for (qsizetype end = words.size(); end > 0; --end) {
        for (qsizetype start = std::max<qsizetype>(end - 3, 0); start < end; ++start) {
            const MapKind* kind = mapKindNamed(words.mid(start, end - start).join(QString()));
            // In "rusty_metal_roughness" the metal is the material, and in "rain_coat_normal" the coat.
            if (!kind || ((words[start] == "metal" || words[start] == "coat") && end - start > 1 &&
                          !path.contains(words.mid(start, 2).join(QString()), Qt::CaseInsensitive)))
                continue;
            QStringList after = words.mid(end);
            after.removeIf(saysNothingOfTheSet);
            name.set = start > 0 ? words.mid(0, start) : after;
            name.start = start;
            name.endsTheName = after.isEmpty();
            name.uses = kind->uses;
            name.isKnown = true;
            name.greenIsDown = std::ranges::any_of(words.mid(start), [](const QString& word) {
                return word == "dx" || word == "normaldx" || word == "direct" || word == "directx";
            });
            return name;
        }
    }
    return name;
}

} // namespace lb
