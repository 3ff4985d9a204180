#include "cli/input.h"
#include "cli/terminal_progress.h"
#include "output/handout.h"
#include "render/headless_context.h"
#include "scene/files.h"

namespace lb {
namespace {

Outcome<> handout(const QCommandLineParser& arguments) {
    const QString output = arguments.value("output");
    if (suffixOf(output) != "pdf")
        return wrongUsage("handout needs -o FILE.pdf");
    QStringList warnings;
    const auto lesson =
        checkWritable(output).and_then([&] { return readLesson(arguments.positionalArguments().first(), warnings); });
    if (!lesson)
        return fail(lesson);
    printWarnings(warnings);
    return outcomeOf(HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
        StageLoader loader(QCoreApplication::applicationFilePath());
        TerminalProgress progress;
        return writeHandout(*renderer, loader, *lesson, output, progress);
    }));
}

} // namespace

Command handoutCommand() {
    return {"handout",
            "LESSON -o PDF",
            "Writes a lesson as a handout.",
            {{{"o", "output"}, "The PDF to write.", "PDF"}},
            handout};
}

} // namespace lb
