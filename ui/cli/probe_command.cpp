#include "base/text.h"
#include "cli/input.h"
#include "render/compare_layout.h"
#include "render/headless_context.h"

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
    for (const LightTerms& light : site.lights)
        json["lights"].push_back(namedValuesJson({{"diffuse", triple(light.diffuse)},
                                                  {"specular", triple(light.specular)},
                                                  {"L", triple(light.toLight)},
                                                  {"R", triple(light.mirrored)},
                                                  {"H", triple(light.half)}},
                                                 light.values));
    return json;
}

Json probeJson(const Probe& probe, const Scene& scene, Color pixel) {
    Json json{{"hit", probe.hit},
              {"position", probe.hit ? triple(probe.position, 12) : Json()},
              {"normal", probe.hit ? triple(probe.normal) : Json()},
              {"color", triple(pixel)},
              {"lights", Json::array()}};
    if (!probe.hit)
        return json;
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

QString probeText(const Json& json) {
    QStringList lines;
    for (const auto& [key, value] : json.items())
        if (key != "lights" && key != "sites")
            lines << QString::fromStdString(key).leftJustified(13) + textOf(value);
    for (const Json& light : json["lights"])
        lines << textOf(light["name"]) << "  diffuse    " + textOf(light["diffuse"])
              << "  specular   " + textOf(light["specular"]);
    return printable(lines.join('\n'));
}

Result<Json> probed(Renderer& renderer, const Stage& stage, QSize size, QPoint pixel) {
    const Cell cell = cellAt(stage, size, pixel);
    const auto probe = renderer.probe(cell.stage, cell.area.size(), pixel - cell.area.topLeft());
    if (!probe)
        return fail(probe);
    renderer.start(stage, {size, {pixel.x(), size.height() - 1 - pixel.y(), 1, 1}}, {Depth::Float});
    return renderer.addSample().and_then([&] { return renderer.read(); }).map([&](const QImage& drawn) {
        return probeJson(*probe, cell.stage.scene, *reinterpret_cast<const glm::vec3*>(drawn.constBits()));
    });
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
        const auto json = HeadlessRenderer::create().and_then(
            [&](const HeadlessRenderer& renderer) { return probed(*renderer, stage, frame, pixel); });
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
