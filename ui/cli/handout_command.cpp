#include "base/file_writing.h"
#include "base/files.h"
#include "cli/input.h"
#include "cli/terminal_progress.h"
#include "output/handout.h"
#include "output/lesson_text.h"
#include "render/headless_renderer.h"

namespace lb {
namespace {

Outcome<> handout(const QCommandLineParser& arguments) {
    const QString output = arguments.value("output");
    if (!QStringList{"pdf", "html", "htm"}.contains(suffixOf(output)))
        return wrongUsage("handout needs -o FILE.pdf or -o FILE.html");
    if (const auto writable = checkWritable(output, filesNamedBy(arguments)); !writable)
        return fail(writable);
    const auto lesson = lessonFrom(arguments, [](Lesson read) { return onPaper(std::move(read)); });
    if (!lesson)
        return tl::unexpected(lesson.error());
    printWarnings(mathsWarnings(*lesson));
    return outcomeOf(HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
        StageLoader loader(QCoreApplication::applicationFilePath());
        TerminalProgress progress;
        return writeHandout(*renderer, loader, *lesson, output, progress);
    }));
}

} // namespace

Command handoutCommand() {
    return {"handout", "LESSON -o FILE",
            "Writes a lesson (a file, or a number or title of the course) as a PDF or HTML handout.",
            QList<QCommandLineOption>{{{"o", "output"}, "The .pdf or .html file to write.", "FILE"}} + changeOptions(),
            handout};
}

} // namespace lb
