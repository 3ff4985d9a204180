#include "cli/picture_job.h"
#include "render/headless_renderer.h"

namespace lb {
namespace {

QString listOf(const std::vector<ProgramSource>& programs) {
    QStringList lines;
    for (const ProgramSource& program : programs) {
        QStringList files;
        for (const auto& [file, text] : program)
            files << file;
        lines << QString::number(lines.size() + 1).rightJustified(3) + "  " + files.join(", ");
    }
    return lines.join('\n');
}

Outcome<> printShader(const QCommandLineParser& arguments) {
    const auto size = sizeFrom(arguments);
    if (!size)
        return tl::unexpected(size.error());
    std::vector<ProgramSource> programs;
    // Drawing the scene is the one sure way to learn which programs it takes. Those of a broken shader are wanted too.
    const auto draw = [&](Renderer& renderer, const Stage& stage, Progress& progress) {
        const auto picture = renderSnapshot(renderer, stage, {sizeFor(arguments, *size, stage.scene)}, progress);
        programs = renderer.programSources();
        if (failedWith(picture, ErrorKind::CustomShader))
            printWarnings(QStringList{picture.error().message});
        return picture || failedWith(picture, ErrorKind::CustomShader) ? Result<>() : fail(picture);
    };
    return stageFrom(arguments, *size).and_then([&](const Stage& stage) -> Outcome<> {
        const Result<> drawn = HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
            TerminalProgress progress;
            return draw(*renderer, stage, progress);
        });
        if (!drawn)
            return fail(drawn);
        if (!arguments.isSet("program"))
            return printResult(listOf(programs));
        return wholeNumberFrom(arguments, "program", 1, int(programs.size()), 1).and_then([&](int number) {
            QStringList stages;
            for (const auto& [file, text] : programs[size_t(number) - 1])
                if (!arguments.isSet("stage") || file.endsWith('.' + arguments.value("stage")))
                    stages << "// " + file + '\n' + text;
            return stages.isEmpty() ? wrongUsage("--stage: expected vert, frag, or geom for a program that has one")
                                    : printResult(stages.join('\n'));
        });
    });
}

} // namespace

Command shaderCommand() {
    return {"shader",
            "[INPUT]",
            "Lists the shader programs that draw a scene, or prints one as it is compiled.",
            QList<QCommandLineOption>{{"program", "Prints this one of the list.", "N"},
                                      {"stage", "Only its vert, geom or frag shader.", "STAGE"},
                                      sizeOption()} +
                sceneOptions(),
            printShader,
            false};
}

} // namespace lb
