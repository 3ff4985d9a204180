#include "scene/reflection_models.h"

#include "base/files.h"

#include <QRegularExpression>
#include <algorithm>

namespace lb {

namespace {

std::vector<ReflectionModel> declaredReflections() {
    const QString lambert = "{T} × {Kd} × {Ed} × {N·L}";
    return {
        {"lambert", "Lambert", "Matte: equally bright from every side, with no highlight.", Lobe::None, lambert},
        {"phong", "Phong", "A highlight around the mirror direction R.", Lobe::AroundR, lambert,
         "{Ks} × {Es} × max({R·V}, 0)<sup>{n}</sup>"},
        {"blinn-phong", "Blinn-Phong", "A highlight where the half vector H meets the normal.", Lobe::AroundH, lambert,
         "{Ks} × {Es} × max({N·H}, 0)<sup>{n}</sup>"},
        {"oren-nayar", "Oren-Nayar", "Rough and matte, like clay or the moon: flatter than Lambert.", Lobe::None,
         lambert + " × ({A} + {B} × {backscatter})"},
        {"cook-torrance", "Cook-Torrance", "A highlight from tiny mirrors, strongest at grazing angles.", Lobe::Facets,
         lambert, "{Es} × π × {D} × {G} × {F} / (4 × {N·V})"},
        {"pbr", "PBR", "The metallic-roughness model of glTF, Blender and game engines.", Lobe::MetalAndDielectric,
         "(1 − {metallic}) × (1 − {Fdielectric}) × " + lambert, "{Es} × π × {N·L} × {F} × {D} × {Vis}"},
    };
}

} // namespace

bool readsMember(const QString& source, const QString& member) {
    for (qsizetype at = 0; (at = source.indexOf('.' + member, at)) >= 0;) {
        at += member.size() + 1;
        if (at == source.size() || !(source[at].isLetterOrNumber() || source[at] == '_'))
            return true;
    }
    return false;
}

bool ReflectionModel::reads(const QString& member) const {
    return key == customReflection || readsMember(source, member);
}

const std::vector<ReflectionModel>& reflectionModels() {
    static const std::vector<ReflectionModel> models = [] {
        std::vector<ReflectionModel> declared = declaredReflections();
        for (ReflectionModel& model : declared)
            model.source = QString::fromUtf8(readFile(":/shaders/reflection/" + model.key + ".glsl", 1 << 20).value());
        return declared;
    }();
    return models;
}

std::vector<Choice> reflectionChoices() {
    std::vector<Choice> choices;
    for (const ReflectionModel& model : reflectionModels())
        choices.push_back({model.key, model.label, model.help});
    return choices;
}

std::vector<Choice> materialReflectionChoices() {
    std::vector<Choice> choices = reflectionChoices();
    const ReflectionModel& measured = reflectionModel(measuredReflection);
    choices.push_back({measured.key, measured.label, measured.help});
    return choices;
}

UsedVectors vectorsUsedBy(const QString& source) {
    static const QRegularExpression comment(R"(//[^\n]*)");
    static const QRegularExpression mirrored(R"(\bvec3\s+R\b|\breflect\s*\(\s*-)");
    static const QRegularExpression half(R"(\bvec3\s+H\b|\bL\s*\+\s*(s\.)?V\b|\bV\s*\+\s*L\b)");
    const QString code = QString(source).remove(comment);
    return {readsMember(code, "V"), code.contains(mirrored), code.contains(half)};
}

const QString& layerStackSource() {
    static const QString source = QString::fromUtf8(readFile(":/shaders/layers/stack.glsl", 1 << 20).value());
    return source;
}

bool usesLayers(const QString& source) {
    static const QRegularExpression marker(R"(^[ \t]*#[ \t]*define[ \t]+USES_LAYERS\b)",
                                           QRegularExpression::MultilineOption);
    return source.contains(marker);
}

const ReflectionModel& reflectionModel(const QString& key) {
    static const ReflectionModel custom{customReflection, "Custom", "Your own GLSL, from the Shader panel."};
    if (key == customReflection)
        return custom;
    static const ReflectionModel measured{
        measuredReflection,
        "Measured",
        "A real material, looked up in a table from MERL or RGL.",
        Lobe::Facets,
        "{Ed} × π × {f} × {N·L}",
        {},
        QString::fromUtf8(readFile(":/shaders/reflection/measured.glsl", 1 << 20).value())};
    if (key == measuredReflection)
        return measured;
    const auto& models = reflectionModels();
    const auto found = std::ranges::find(models, key, &ReflectionModel::key);
    return found == models.end() ? models.front() : *found;
}

} // namespace lb
