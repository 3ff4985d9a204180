// Measured materials, a custom model and a program.

#include "base/files.h"
#include "base/text.h"
#include "generators/simulated_paint.h"
#include "measured/measured_files.h"
#include "programs/translator_process.h"
#include "programs/wiring.h"
#include "scene/parameters.h"
#include "scene/reflection_models.h"
#include "stage/stage_assembly.h"
#include "teaching/brdf_file.h"

#include <QCryptographicHash>
#include <QRegularExpression>

namespace lb {
namespace {

struct TextFile {
    QString text;

    size_t bytes() const { return size_t(text.size()); }
};

} // namespace

void StageAssembly::addMeasurements() {
    for (const Material& material : stage.materials) {
        const Source& source = material.measured;
        if (source.empty() || stage.measurements.contains(source.id()))
            continue;
        const bool isShown = stage.scene.reflectionOf(material) == measuredReflection;
        const auto table =
            fetch<Measurement>("measurement " + source.id(), source.file, isShown ? stage.errors : stage.warnings,
                               [&] { return source.file.isEmpty() ? simulatedPaint() : loadMeasurement(source.file); });
        if (table.asset)
            stage.measurements[source.id()] = table.asset;
    }
}

void StageAssembly::addCustomSource() {
    const QString& path = stage.scene.shader.file.file;
    stage.customSource = asCustomModel(stage.scene.shader.source);
    if (path.isEmpty())
        return;
    const auto file = fetch<TextFile>("shader " + path, path, stage.errors, [&] {
        return readFile(path, 1 << 20).map([](const QByteArray& bytes) {
            return TextFile{asCustomModel(QString::fromUtf8(asUtf8(bytes)).replace("\r\n", "\n"))};
        });
    });
    if (file.asset)
        stage.customSource = file.asset->text;
}

void StageAssembly::addProgram() {
    const Scene& scene = stage.scene;
    const ProgramSettings& settings = scene.program;
    if (!settings.isInUse())
        return;
    QCryptographicHash key(QCryptographicHash::Sha1);
    for (const ShaderText* text : {&settings.vertex, &settings.fragment, &settings.effect})
        key.addData((text->file.file + '\0' + text->source + '\0').toUtf8());
    stage.program = fetch<ShaderProgram>("program " + key.result().toHex() + settings.technique, {}, stage.errors, [&] {
                        return translateInChildProcess(m_loader.m_importer, settings, *m_progress);
                    }).asset;
    if (!stage.program)
        return;
    if (!stage.program->missingFile.isEmpty())
        stage.errors.push_back({stage.program->error, stage.program->missingFile});
    for (const QString& warning :
         stage.program->error.isEmpty() ? Wiring(*stage.program, scene).warnings() : QStringList())
        stage.warnings.push_back({warning});
    if (scene.shading.transport != Transport::Direct)
        stage.warnings.push_back({"shading.transport: " + whyNotWithProgram("shading.transport")});
    if (scene.inspect.view != InspectView::Result)
        stage.warnings.push_back({"inspect.view: " + whyNotWithProgram("inspect.view")});
}

void StageAssembly::warnOfSamplers() {
    static const QRegularExpression sampler(R"(^[ \t]*uniform\s+[iu]?sampler\w+\s+(\w+))",
                                            QRegularExpression::MultilineOption);
    if (const auto match = sampler.match(stage.customSource);
        match.hasMatch() && stage.scene.shading.reflection == "custom")
        stage.warnings.push_back(
            {"custom model: the sampler " + inQuotes(match.captured(1)) +
             " has no picture, and reads black; the material's maps are in s.T, s.Ks and the like"});
}

} // namespace lb
