#include "analysis/fit.h"
#include "base/file_writing.h"
#include "base/files.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/terminal_progress.h"
#include "render/headless_renderer.h"
#include "scene/reflection_models.h"
#include "storage/inspection_json.h"
#include "storage/scene_writer.h"
#include "storage/value_json.h"
#include "teaching/brdf_file.h"

namespace lb {
namespace {

/// A file becomes the stage's custom model.
Outcome<QStringList> modelsAskedFor(const QString& name, Stage& stage) {
    if (name.contains('.')) {
        const auto bytes = readFile(name, 1 << 20);
        if (!bytes)
            return fail(bytes);
        stage.customSource = asCustomModel(QString::fromUtf8(asUtf8(*bytes)).replace("\r\n", "\n"));
        return QStringList{customReflection};
    }
    const QStringList known = fittableModels(stage);
    if (name.isEmpty() || name == "all")
        return known;
    if (!known.contains(name.toLower()))
        return wrongUsage("--model: expected all, a .glsl or .brdf file, or one of " + known.join(", ") + "; found " +
                          inQuotes(name));
    return QStringList{name.toLower()};
}

Json jsonOfFit(const Fit& fit) {
    Json json{{"model", fit.reflection}, {"material", jsonFromEdits(fit.material, {})}, {"error", fit.error}};
    if (fit.reflection == customReflection)
        json["uniforms"] = jsonFromUniforms(fit.uniforms);
    for (const auto& [section, values] : {std::pair("material", fit.material), {"uniforms", fit.uniforms}})
        for (const auto& [key, value] : values)
            if (const auto* color = std::get_if<Color>(&value)) // Always three numbers, as from info.
                json[section][key.toStdString()] = jsonFromVector(*color);
    return json;
}

QString reportOfFits(const std::vector<Fit>& fits, bool asJson) {
    Json json = jsonOfFit(fits.front());
    QStringList lines;
    for (const Fit& fit : fits) {
        json["ranking"].push_back(jsonOfFit(fit));
        lines << fit.reflection.leftJustified(14) + QString::asprintf("%5.1f%%  ", 100 * fit.error) + fit.summary();
    }
    return asJson ? QString::fromUtf8(formatJson(json)).trimmed() : printable(lines.join('\n'));
}

Outcome<> fitToMeasurement(const QCommandLineParser& arguments) {
    const QString input = arguments.positionalArguments().first();
    const QString output = arguments.value("output");
    return stageFrom(arguments).and_then([&](Stage stage) -> Outcome<> {
        if (const auto writable =
                output.isEmpty() ? Result<>() : checkWritable(output, stage.inputs() << arguments.value("model"));
            !writable)
            return fail(writable);
        const auto material = std::ranges::find_if(
            stage.materials, [&](const Material& each) { return stage.measurementOf(each) != nullptr; });
        if (material == stage.materials.end())
            return fail(input + ": is not a MERL or RGL file, and has no measured material");
        const auto models = modelsAskedFor(arguments.value("model"), stage);
        if (!models)
            return tl::unexpected(models.error());
        const auto fits = HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
            TerminalProgress progress;
            return fitModels(*renderer, stage, *material, *models, progress);
        });
        if (!fits)
            return failedWith(fits, ErrorKind::CustomShader)
                       ? fail(arguments.value("model").contains('.') ? arguments.value("model") : input, fits)
                       : fail(fits);
        const Json preset = fits->front().preset(QFileInfo(output).completeBaseName(), stage);
        if (const auto written =
                output.isEmpty() ? Result<>() : writeFile(output, formatJson(preset), TerminalProgress());
            !written)
            return fail(written);
        return printResult(reportOfFits(*fits, arguments.isSet("json")));
    });
}

} // namespace

Command fitCommand() {
    return {"fit", "FILE", "Fits reflection models to a measured material, and ranks them.",
            QList<QCommandLineOption>{{"model", "A model's key, a .glsl or .brdf file, or all (default).", "NAME"},
                                      {{"o", "output"}, "Saves the best fit as a preset.", "PRESET"},
                                      jsonOption()} +
                sceneOptions(),
            fitToMeasurement};
}

} // namespace lb
