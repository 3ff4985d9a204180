#include "base/files.h"
#include "cli/input.h"
#include "cli/terminal_progress.h"
#include "output/handout.h"
#include "render/headless_context.h"

namespace lb {
namespace {

Outcome<> handout(const QCommandLineParser& arguments) {
    const QString output = arguments.value("output");
    if (suffixOf(output) != "pdf")
        return wrongUsage("handout needs -o FILE.pdf");
    if (const auto writable = checkWritable(output); !writable)
        return fail(writable);
    const auto lesson = lessonFrom(arguments);
    if (!lesson)
        return tl::unexpected(lesson.error());
    return outcomeOf(HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
        StageLoader loader(QCoreApplication::applicationFilePath());
        TerminalProgress progress;
        return writeHandout(*renderer, loader, *lesson, output, progress);
    }));
}

} // namespace

Command handoutCommand() {
    return {"handout", "LESSON -o PDF", "Writes a lesson as a handout.",
            QList<QCommandLineOption>{{{"o", "output"}, "The PDF to write.", "PDF"}} + sceneOptions().first(2),
            handout};
}

} // namespace lb
