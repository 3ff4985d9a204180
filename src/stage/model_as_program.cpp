#include "stage/model_as_program.h"
#include "glsl/shader_source.h"
#include "programs/shader_text.h"
#include "scene/reflection_models.h"

#include <QRegularExpression>

namespace lb {

namespace {

/// The lines of a template between "@if NAME" and "@end" stay if NAME is among `holding`, and with "!NAME" if it is
/// not.
/// "@if A B" takes either. A line that ends in "@NAME" stays only if that holds.
QString filledIn(const QString& file, const QStringList& holding) {
    const auto holds = [&](const QString& names) {
        return std::ranges::any_of(names.split(' '), [&](const QString& name) {
            return holding.contains(QString(name).remove('!')) != name.startsWith('!');
        });
    };
    QString text;
    std::vector<bool> open;
    for (const QString& line : shaderFile("programs/templates/" + file).split('\n')) {
        if (line.startsWith("@if "))
            open.push_back(holds(line.mid(4)));
        else if (line == "@end")
            open.pop_back();
        else if (std::ranges::count(open, false) == 0 && (!line.contains(" @") || holds(line.section(" @", 1))))
            text += line.section(" @", 0, 0) + '\n';
    }
    return text;
}

/// The constants and functions of our files that the code calls, with their comments.
QString helpersOf(const QString& code) {
    static const QRegularExpression helper(
        R"((?://[^\n]*\n)*(?:const float (\w+) =[^\n]*|(?:float|vec3) (\w+)\([\s\S]*?\n\})\n)");
    QList<QRegularExpressionMatch> all;
    for (const QRegularExpressionMatch& match :
         helper.globalMatch(shaderFile("surface.glsl") + '\n' + shaderFile("microfacet.glsl")))
        all.prepend(match);
    QString helpers;
    for (const QRegularExpressionMatch& match : all)
        if (withoutComments(helpers + code)
                .contains(QRegularExpression("\\b" + match.captured(1) + match.captured(2) + "\\b")))
            helpers.prepend(match.captured() + '\n');
    return helpers;
}

/// The models' GLSL keeps to what both languages have under other names.
QString inHlsl(QString code) {
    for (const auto& [glsl, hlsl] :
         std::initializer_list<std::pair<const char*, const char*>>{{R"(\bvec3\(([\d.]+)\))", "(float3)\\1"},
                                                                    {R"(\bvec([234])\b)", "float\\1"},
                                                                    {R"(\bmix\()", "lerp("},
                                                                    {R"(\binversesqrt\()", "rsqrt("},
                                                                    {R"(\bReflected\()", "reflected("},
                                                                    {R"((?m)^const )", "static const "},
                                                                    {R"((?m)^uniform )", ""}})
        code.replace(QRegularExpression(glsl), hlsl);
    return code;
}

QString whatIsLeftOut(const Stage& stage) {
    const Scene& scene = stage.scene;
    QStringList more;
    if (std::ranges::any_of(scene.lights, [](const Light& light) { return light.enabled && light.hasRoll(); }))
        more << "area lights, light profiles and gobos";
    if (std::ranges::any_of(stage.materials,
                            [&](const Material& material) { return bool(stage.drawnLayers(material)); }))
        more << "the material's layers";
    if (!stage.lightsSkippingName.empty())
        more << "light linking";
    if (scene.mistakes != Mistakes())
        more << "the classic mistakes";
    if (scene.shading.perVertex != PerVertex::None || scene.shading.textureTintsSpecular)
        more << "the further settings of the Shading panel";
    return more.isEmpty() ? QString() : "// It also leaves out " + more.join(", ") + ".\n";
}

} // namespace

ProgramSettings modelAsProgram(const Stage& stage, const QString& reflectionKey, ShaderLanguage language) {
    const Scene& scene = stage.scene;
    const ReflectionModel& model = reflectionModel(reflectionKey);
    const bool isHlsl = language == ShaderLanguage::Hlsl;
    QStringList holding{std::array{"flat", "gouraud", "mixed", "perPixel"}[size_t(scene.shading.interpolation)],
                        isHlsl ? "hlsl" : "glsl"};
    std::map<QString, QString> fields{
        {"MODEL", model.label}, {"LEFT_OUT\n", whatIsLeftOut(stage)}, {"REFLECTION\n", model.source}};
    for (const LightType type : {LightType::Directional, LightType::Point, LightType::Spot}) {
        const auto count = std::ranges::count_if(
            scene.lights, [&](const Light& light) { return light.enabled && light.type == type; });
        fields[QString(lightKind(type)->key).toUpper()] = QString::number(count);
        holding << (count > 0 ? lightKind(type)->key : "");
    }
    for (const char* member : {"Ks", "n", "roughness", "metallic"})
        holding << (readsMember(model.source, member) ? member : "");
    const bool isTextured = std::ranges::any_of(
        stage.materials, [&](const Material& material) { return stage.texture(material, "diffuseMap"); });
    const bool isColored = std::ranges::any_of(stage.parts(), [&](const StagePart& each) {
        return stage.materials[each.material].vertexColors && !(*each.mesh)->colors.empty();
    });
    holding << (isTextured ? "textured" : "") << (isColored ? "colored" : "");

    const auto withFields = [&](QString text) {
        for (const auto& [name, value] : fields)
            text.replace('$' + name, value);
        return text;
    };
    QString lighting = withFields(filledIn("lighting.txt", holding));
    lighting.replace("$HELPERS\n", helpersOf(lighting));
    fields["LIGHTING\n"] = isHlsl ? inHlsl(lighting) : lighting;
    fields["PIXEL\n"] = filledIn("pixel_hlsl.txt", holding);
    fields["HEADING\n"] = withFields(filledIn("heading.txt", holding));
    const auto written = [&](const char* stageName) {
        static const QRegularExpression gaps("\n{3,}");
        return ShaderText{.source =
                              withFields(filledIn(stageName + QString(isHlsl ? "_hlsl.txt" : "_glsl.txt"), holding))
                                  .replace(gaps, "\n\n")
                                  .trimmed() +
                              '\n'};
    };
    return {.vertex = written("vertex"), .fragment = written("fragment")};
}

} // namespace lb
