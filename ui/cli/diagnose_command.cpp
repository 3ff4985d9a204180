#include "analysis/diagnosis/report.h"
#include "base/file_writing.h"
#include "base/files.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/terminal_progress.h"
#include "render/headless_renderer.h"
#include "scene/reflection_models.h"

#include <QBuffer>
#include <QPainter>

namespace lb {
namespace {

QString reportOfDiagnosis(const Diagnosis& diagnosis) {
    QStringList paragraphs{summaryOf(diagnosis)};
    const auto steps = diagnosis.mistakes.empty() ? std::map<QString, TeachingStep>() : stepsThatTeachMistakes();
    for (const Finding& finding : diagnosis.mistakes) {
        QStringList lines{finding.label + " (" + finding.id + ')', finding.text};
        if (finding.clue)
            lines << textOfClue(*finding.clue);
        if (steps.contains(finding.id))
            lines << "The course explains it in step " + steps.at(finding.id).title + '.';
        paragraphs << lines.join("\n  ");
    }
    return paragraphs.join("\n\n");
}

/// A row for each finding, with the shader's picture, the right one and their difference.
Result<> writeEvidence(Renderer& renderer, StageLoader& loader, const Diagnosis& diagnosis, const QString& path,
                       Progress& progress) {
    constexpr int side = 320;
    std::vector<Evidence> rows;
    std::ranges::transform(diagnosis.mistakes, std::back_inserter(rows), &Finding::evidence);
    if (diagnosis.difference)
        rows.push_back(*diagnosis.difference);
    if (rows.empty()) {
        printWarnings(QStringList{path + ": was not written, since there is nothing to show"});
        return {};
    }
    QImage sheet(3 * side, int(rows.size()) * side, QImage::Format_RGB32);
    for (size_t row = 0; row < rows.size(); ++row) {
        const auto pictures = drawEvidence(renderer, loader, rows[row], side, progress);
        if (!pictures)
            return fail(pictures);
        QPainter painter(&sheet);
        painter.drawImage(0, int(row) * side, pictures->theirs);
        painter.drawImage(side, int(row) * side, pictures->right);
        painter.drawImage(2 * side, int(row) * side, pictures->difference);
    }
    QBuffer bytes;
    return sheet.save(&bytes, "PNG") ? writeFile(path, bytes.data(), progress) : fail(path + ": could not be encoded");
}

Outcome<> diagnoseInput(const QCommandLineParser& arguments) {
    const QString output = arguments.value("output");
    if (!output.isEmpty() && suffixOf(output) != "png")
        return wrongUsage("--output: the picture must be a .png file");
    return stageFrom(arguments).and_then([&](const Stage& stage) -> Outcome<> {
        const QString input = arguments.positionalArguments().first();
        if (!stage.program && stage.scene.shading.reflection != customReflection)
            return fail(input + ": has no program and no custom model to diagnose");
        if (const auto writable = output.isEmpty() ? Result<>() : checkWritable(output, stage.inputs()); !writable)
            return fail(writable);
        const auto diagnosis = HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
            StageLoader loader(QCoreApplication::applicationFilePath());
            TerminalProgress progress;
            return diagnose(*renderer, loader, stage.unposed, progress).and_then([&](const Diagnosis& found) {
                return (output.isEmpty() ? Result<>() : writeEvidence(*renderer, loader, found, output, progress))
                    .map([&] { return found; });
            });
        });
        if (!diagnosis)
            return fail(diagnosis);
        return printResult(arguments.isSet("json")
                               ? QString::fromUtf8(formatJson(jsonOfDiagnosis(*diagnosis))).trimmed()
                               : reportOfDiagnosis(*diagnosis));
    });
}

} // namespace

Command diagnoseCommand() {
    return {"diagnose", "FILE...", "Tells which model a shader behaves like, and which classic mistakes it makes.",
            sceneOptions()
                << jsonOption()
                << QCommandLineOption(
                       {"o", "output"},
                       "A PNG file that shows each finding: the shader's picture, the right one and their difference.",
                       "FILE"),
            diagnoseInput};
}

} // namespace lb
