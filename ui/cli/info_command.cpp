#include "base/text.h"
#include "cli/input.h"
#include "photometry/profile_files.h"
#include "programs/wiring.h"
#include "scene/parameters.h"
#include "storage/scene_writer.h"
#include "storage/value_json.h"

namespace lb {
namespace {

Json describedMaterial(const Stage& stage, size_t index) {
    const Material& material = stage.materials[index];
    MaterialEdits inEffect;
    for (const auto& field : materialParameters())
        if (const Value value = materialParameters().effective(material, field);
            value != Value(Source{}) &&
            (!field.key.contains('.') || (field.applies(material, {}) && value != field.defaultValue)))
            inEffect[field.key] = value;
    Json json{{"name", stage.model().asset->materials[index].name}};
    json.update(jsonFromEdits(inEffect, {}));
    for (const auto& [key, value] :
         inEffect) // Always three numbers, which is easier on scripts than the file's short forms.
        if (const auto* color = std::get_if<Color>(&value))
            json[key.toStdString()] = jsonFromVector(*color);
    return json;
}

Json describedProgram(const ShaderProgram& program, const Scene& scene) {
    Json json{{"language", program.language == ShaderLanguage::Hlsl ? "hlsl" : "glsl"},
              {"techniques", std::vector(program.techniques.begin(), program.techniques.end())},
              {"bindings", Json::array()}};
    const Wiring wiring(program, scene);
    for (size_t index = 0; index < program.inputs.size(); ++index) {
        const ProgramInput& input = program.inputs[index];
        Json& row = json["bindings"].emplace_back(Json{{"name", input.name},
                                                       {"type", input.type.inGlsl()},
                                                       {"binding", textOfBinding(wiring.binding(index))},
                                                       {"text", wiring.describe(wiring.binding(index))},
                                                       {"doubtful", wiring.isDoubtful(index)}});
        if (const auto own = wiring.ownValue(index))
            row["value"] = *own;
    }
    return json;
}

Json described(const Stage& stage) {
    const Mesh& mesh = *stage.model().mesh;
    Json json{{"triangles", mesh.count(Primitive::Triangles)},
              {"lines", mesh.count(Primitive::Lines)},
              {"points", mesh.count(Primitive::Points)},
              {"vertices", mesh.positions.size()},
              {"center", jsonFromVector(rounded(mesh.origin, mesh.unit / 100))},
              {"radius", rounded(Vec3(mesh.unit), mesh.unit / 100).x},
              {"fileLights", stage.model().asset->lights.size()},
              {"fileCameras", stage.model().asset->cameras.size()},
              {"parts", Json::array()},
              {"materials", Json::array()},
              {"clips", Json::array()},
              {"warnings", Json::array()}};
    for (const Clip& clip : stage.model().asset->rig.clips)
        json["clips"].push_back({{"name", clip.name}, {"seconds", clip.seconds}});
    for (const Part& part : mesh.parts)
        json["parts"].push_back(
            {{"name", part.name}, {"material", stage.model().asset->materials[part.material].name}});
    for (size_t index = 0; index < stage.model().asset->materials.size(); ++index)
        json["materials"].push_back(describedMaterial(stage, index));
    for (size_t index = 1; index < stage.objects.size(); ++index)
        json["props"].push_back({{"name", stage.scene.objectName(index)},
                                 {"triangles", stage.objects[index].mesh->count(Primitive::Triangles)}});
    if (stage.program)
        json["program"] = describedProgram(*stage.program, stage.scene);
    for (const Problem& warning : stage.warnings)
        json["warnings"].push_back(warning.message);
    return json;
}

QString asText(const Json& json) {
    constexpr int labelWidth = 13;
    QStringList lines;
    for (const auto& [key, value] : json.items()) {
        if (key == "program") {
            lines << QString("program").leftJustified(labelWidth) + textOf(value["language"]);
            for (const Json& row : value["bindings"])
                lines << "  " + textOf(row["name"]) + ": " +
                             (row.contains("value") ? "the value " + textOf(row["value"]) : textOf(row["text"])) +
                             (row["doubtful"] == true ? " (doubtful)" : "");
            continue;
        }
        const bool isList = value.is_array() && key != "center";
        lines << QString::fromStdString(key).leftJustified(labelWidth) +
                     (isList ? QString::number(value.size()) : textOf(value));
        if (key == "clips")
            for (const Json& clip : value)
                lines << "  " + textOf(clip["name"]) + " (" + formatNumber(clip["seconds"].get<double>(), 4) + " s)";
        if (key == "materials")
            for (const Json& material : value)
                lines << "  " + textOf(material["name"]) + " (" + textOf(material["reflection"]) + ')';
    }
    return printable(lines.join('\n'));
}

Json describedProfile(const LightProfile& profile) {
    const auto brief = [](double value) { return formatNumber(value).toDouble(); };
    return {{"lumens", brief(profile.lumens())},
            {"peakCandela", brief(profile.peakCandela())},
            {"type", QString(QChar("CBA"[int(profile.goniometer)]))},
            {"angles", profile.vertical.size()},
            {"planes", profile.horizontal.size()}};
}

Outcome<> info(const QCommandLineParser& arguments) {
    const auto print = [&](const Json& json) {
        return printResult(arguments.isSet("json") ? QString::fromUtf8(formatJson(json).trimmed()) : asText(json));
    };
    const QString input = arguments.positionalArguments().first();
    if (!isProfileFile(input))
        return stageFrom(arguments).and_then([&](const Stage& stage) -> Outcome<> {
            if (stage.program && !stage.program->error.isEmpty())
                return fail(stage.program->error);
            return print(described(stage));
        });
    const auto profile = loadProfile(input);
    if (!profile)
        return fail(profile);
    return print(describedProfile(*profile));
}

} // namespace

Command infoCommand() {
    return {"info", "INPUT", "Tells what was loaded.", QList<QCommandLineOption>{jsonOption()} + sceneOptions(), info};
}

} // namespace lb
