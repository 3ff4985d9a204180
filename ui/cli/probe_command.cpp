#include "base/json_text.h"
#include "base/text.h"
#include "cli/input.h"
#include "render/compare_layout.h"
#include "render/headless_renderer.h"
#include "stage/traced_stage.h"

#include <QRegularExpression>

namespace lb {
namespace {

Json triple(Vec3 vector, int digits = 7) {
    Json json = Json::array();
    for (int i = 0; i < 3; ++i)
        json.push_back(parseNumber(formatNumber(vector[i], digits)).value_or(0));
    return json;
}

Json namedValuesJson(Json json, const NamedValues& values) {
    for (const auto& [name, value] : values)
        json[name.toStdString()] = value == Vec3(value.x) ? triple(value)[0] : triple(value);
    if (json.contains("Fdielectric")) // Its released name.
        json["Fcoat"] = Json(json["Fdielectric"]);
    return json;
}

Json siteJson(const ProbeSite& site) {
    Json json = namedValuesJson({{"name", site.name},
                                 {"diffuseWeight", site.diffuseWeight},
                                 {"specularWeight", site.specularWeight},
                                 {"position", triple(site.position, 12)},
                                 {"N", triple(site.normal)},
                                 {"V", triple(site.toCamera)}},
                                site.values);
    json["lights"] = Json::array();
    for (const LightTerms& light : site.lights) {
        json["lights"].push_back(namedValuesJson({{"diffuse", triple(light.diffuse)},
                                                  {"specular", triple(light.specular)},
                                                  {"L", triple(light.toLight)},
                                                  {"R", triple(light.mirrored)},
                                                  {"H", triple(light.half)}},
                                                 light.values));
        if (light.isSkipped)
            json["lights"].back()["skipped"] = 1.0;
    }
    return json;
}

/// What is not a number has no form in JSON, and is written as null.
Json variablesJson(const Probe& probe, const ShaderProgram& program) {
    Json list = Json::array();
    for (size_t index = 0; index < probe.variables.size(); ++index) {
        const ProgramVariable& variable = program.variables[index];
        Json numbers = Json::array();
        for (int row = 0; row < variable.type.rows; ++row) {
            const float number = probe.variables[index].value[row];
            numbers.push_back(std::isfinite(number) ? triple(Vec3(number))[0] : Json());
        }
        if (probe.variables[index].count > 0)
            list.push_back({{"name", variable.name},
                            {"file", program.sources[size_t(variable.place.file)].name},
                            {"line", variable.place.line},
                            {"varying", variable.isVarying},
                            {"value", numbers.size() == 1 ? numbers[0] : numbers},
                            {"turns", probe.variables[index].count}});
    }
    return list;
}

Json probeJson(const Probe& probe, const Stage& stage, Color pixel) {
    const Scene& scene = stage.scene;
    Json json{{"hit", probe.hit},
              {"position", probe.hit ? triple(probe.position, 12) : Json()},
              {"normal", probe.hit ? triple(probe.normal) : Json()},
              {"color", triple(pixel)},
              {"lights", Json::array()}};
    if (!probe.hit)
        return json;
    if (stage.program) {
        json.update({{"object", scene.objectName(probe.object)},
                     {"material", probe.material},
                     {"variables", variablesJson(probe, *stage.program)}});
        return json;
    }
    for (size_t i = 0; i < probe.lights.size(); ++i)
        json["lights"].push_back({{"name", displayName(scene.lights[i], int(i))},
                                  {"diffuse", triple(probe.lights[i].diffuse)},
                                  {"specular", triple(probe.lights[i].specular)}});
    json.update({{"emissive", triple(probe.emissive)},
                 {"ambient", triple(probe.ambient)},
                 {"environment", triple(probe.environment)},
                 {"opacity", probe.opacity},
                 {"object", scene.objectName(probe.object)},
                 {"material", probe.material},
                 {"reflection", probe.reflection}});
    if (probe.baked)
        json["baked"] = triple(*probe.baked);
    if (const auto light = keyToFill(probe); light && std::isfinite(light->ratio))
        json["keyToFill"] = triple(Vec3(light->ratio))[0];
    if (probe.passed != Color(0))
        json.update({{"transmitted", triple(probe.passed * probe.seen)},
                     {"passed", triple(probe.passed)},
                     {"seen", triple(probe.seen)}});
    for (const ProbeSite& site : probe.sites)
        json["sites"].push_back(siteJson(site));
    return json;
}

Json pathJson(const TracedPath& path) {
    Json json{{"color", triple(path.color)},
              {"vertices", Json::array()},
              {"leavesAlong", path.leavesAlong ? triple(*path.leavesAlong) : Json()}};
    for (const PathVertex& vertex : path.vertices) {
        Json rays = Json::array();
        for (const auto& [target, isInSight] : vertex.lightRays)
            rays.push_back({{"to", triple(target, 12)}, {"inSight", isInSight}});
        json["vertices"].push_back({{"position", triple(vertex.position, 12)},
                                    {"material", vertex.material},
                                    {"bounce", vertex.bounce},
                                    {"weight", triple(vertex.weight)},
                                    {"added", triple(vertex.added)},
                                    {"lightRays", rays}});
    }
    return json;
}

QString probeText(const Json& json) {
    QStringList lines;
    for (const auto& [key, value] : json.items())
        if (key != "lights" && key != "sites" && key != "paths" && key != "variables")
            lines << QString::fromStdString(key).leftJustified(13) + textOf(value);
    for (const Json& light : json["lights"])
        lines << textOf(light["name"]) << "  diffuse    " + textOf(light["diffuse"])
              << "  specular   " + textOf(light["specular"]);
    for (const Json& variable : json.value("variables", Json::array()))
        lines << ("line " + textOf(variable["line"])).leftJustified(13) + textOf(variable["name"]) + " = " +
                     textOf(variable["value"]);
    if (json.contains("paths"))
        lines << "Those are the terms of real time. Traced paths:";
    for (const Json& path : json.value("paths", Json::array())) {
        lines << "path         " + textOf(path["color"]);
        for (const Json& vertex : path["vertices"])
            lines << "  bounce " + textOf(vertex["bounce"]).leftJustified(4) + textOf(vertex["added"]) + " at " +
                         textOf(vertex["material"]);
    }
    return printable(lines.join('\n'));
}

Result<Json> probedInRealTime(Renderer& renderer, const Stage& stage, QSize size, QPoint pixel) {
    Cell cell = cellAt(stage, size, pixel);
    cell.stage.scene.inspect.probe = false; // The pixel's centre is asked for, even where the scene's probe is near.
    const auto probe = renderer.probe(cell.stage, cell.area.size(), pixel - cell.area.topLeft());
    if (!probe)
        return fail(probe);
    renderer.start(stage.scene.compare.holdsReference() ? cell.stage : stage,
                   {size, {pixel.x(), size.height() - 1 - pixel.y(), 1, 1}}, {Depth::Float});
    return renderer.addSample().and_then([&] { return renderer.read(); }).map([&](const QImage& drawn) {
        return probeJson(*probe, cell.stage, *reinterpret_cast<const glm::vec3*>(drawn.constBits()));
    });
}

/// What the reference and the finished picture show at the pixel.
Result<Json> withComparedColors(Json json, Renderer& renderer, const Stage& stage, QSize size, QPoint pixel) {
    renderer.start(stage, {size, {pixel.x(), size.height() - 1 - pixel.y(), 1, 1}});
    const Progress progress;
    Result<> drawn;
    while (drawn && renderer.samples() < stage.scene.samples())
        drawn = renderer.addSamples(stage.scene.samples() - renderer.samples(), progress);
    return drawn.and_then([&] { return renderer.comparedAt(pixel); }).map([&](const ComparedColors& colors) {
        for (const auto& [key, levels] : {std::pair("reference", colors.reference), {"shown", colors.scene}})
            json[key] = {levels.r, levels.g, levels.b};
        return json;
    });
}

Result<Json> probed(Renderer& renderer, const Stage& stage, QSize size, QPoint pixel) {
    auto json = probedInRealTime(renderer, inRealTime(stage), size, pixel);
    if (json && stage.scene.compare.holdsReference())
        json = withComparedColors(*json, renderer, stage, size, pixel);
    const Cell cell = cellAt(stage, size, pixel);
    if (!json || !cell.stage.scene.isTraced())
        return json;
    const int count = cell.stage.scene.inspect.paths;
    const auto paths = count > 0 ? renderer.paths(cell.stage, cell.area.size(), pixel - cell.area.topLeft(), count)
                                 : std::vector<TracedPath>();
    if (!paths)
        return fail(paths);
    (*json)["paths"] = Json::array();
    for (const TracedPath& path : *paths)
        (*json)["paths"].push_back(pathJson(path));
    return json;
}

Outcome<> probe(const QCommandLineParser& arguments) {
    const auto size = sizeFrom(arguments);
    if (!size)
        return tl::unexpected(size.error());
    const auto match = QRegularExpression(R"(^\s*([0-9]{1,6})\s*,\s*([0-9]{1,6})\s*$)").match(arguments.value("pixel"));
    const QPoint pixel(match.captured(1).toInt(), match.captured(2).toInt());
    if (!match.hasMatch())
        return wrongUsage(
            QString("probe needs --pixel X,Y within the picture of %1x%2").arg(size->width()).arg(size->height()));
    if (const auto samples = wholeNumberFrom(arguments, "samples", 1, maxSamples, 1); !samples)
        return tl::unexpected(samples.error());
    return stageFrom(arguments, *size).and_then([&](const Stage& stage) -> Outcome<> {
        const QSize frame = sizeFor(arguments, *size, stage.scene);
        if (!QRect({0, 0}, frame).contains(pixel))
            return wrongUsage(
                QString("probe needs --pixel X,Y within the picture of %1x%2").arg(frame.width()).arg(frame.height()));
        const auto json = HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
            Progress progress;
            return renderer->baked(stage, progress).and_then([&](const Stage& lit) {
                return probed(*renderer, withoutFrameShown(lit), frame, pixel);
            });
        });
        if (!json)
            return fail(arguments.positionalArguments().first(), json);
        return printResult(arguments.isSet("json") ? QString::fromUtf8(formatJson(*json).trimmed()) : probeText(*json));
    });
}

} // namespace

Command probeCommand() {
    return {"probe", "INPUT --pixel X,Y", "Tells how one pixel is lit, term by term.",
            QList<QCommandLineOption>{
                {"pixel", "Counted from the top left, from 0.", "X,Y"},
                sizeOption(),
                cameraOption(),
                jsonOption(),
                {"samples", "Accepted so that render's flags can be reused; the pixel's centre is probed.", "N"}} +
                sceneOptions(),
            probe};
}

} // namespace lb
