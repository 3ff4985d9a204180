#include "analysis/report_card.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "output/lesson_text.h"
#include "render/headless_renderer.h"
#include "storage/value_json.h"

namespace lb {
namespace {

QString reportOfVerdicts(const std::vector<Verdict>& verdicts, bool asJson) {
    Json json = Json::object();
    QStringList lines;
    for (const Verdict& verdict : verdicts) {
        Json& entry = json[verdict.key.toStdString()] = {
            {"passes", verdict.passes}, {"worst", verdict.worst}, {"text", verdict.text}};
        if (!verdict.passes)
            entry["angles"] = jsonFromVector(glm::round(anglesOf(verdict.where)));
        lines << (verdict.passes ? "pass  " : "FAIL  ") + verdict.text;
    }
    return asJson ? QString::fromUtf8(formatJson(json)).trimmed() : lines.join('\n');
}

void warnOfLessonMaths(const QString& input) {
    QStringList ignored; // Loading the stage prints them.
    if (isLessonFile(input))
        printWarnings(mathsWarnings(readLesson(input, ignored).value_or(Lesson())));
}

Outcome<> checkModel(const QCommandLineParser& arguments) {
    warnOfLessonMaths(arguments.positionalArguments().first());
    return stageFrom(arguments).and_then([&](const Stage& stage) -> Outcome<> {
        const auto verdicts = HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
            return reportCard(*renderer, stage, stage.materials.empty() ? Material() : stage.materials.front());
        });
        if (!verdicts)
            return fail(stage.scene.shader.file.empty() ? arguments.positionalArguments().first()
                                                        : stage.scene.shader.file.file,
                        verdicts);
        return printResult(reportOfVerdicts(*verdicts, arguments.isSet("json")));
    });
}

} // namespace

Command checkCommand() {
    return {"check", "INPUT", "Tells whether the first material's model is physical, and where not.",
            sceneOptions() << jsonOption(), checkModel};
}

} // namespace lb
