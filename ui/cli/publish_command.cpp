#include "base/file_writing.h"
#include "base/files.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/terminal_progress.h"
#include "output/lesson_text.h"
#include "publish/publish.h"
#include "render/headless_renderer.h"
#include "teaching/lesson_lookup.h"

#include <QDir>
#include <QRegularExpression>

namespace lb {
namespace {

using Publishing = std::function<Result<QStringList>(Renderer&, Progress&)>;

/// What is not live on the pages is the command's result.
Outcome<> runPublishing(const Publishing& publishing) {
    const auto notes = HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
        TerminalProgress progress;
        return publishing(*renderer, progress);
    });
    if (!notes)
        return fail(notes);
    QStringList lines;
    std::ranges::transform(*notes, std::back_inserter(lines), printable);
    return lines.isEmpty() ? Outcome<>() : printResult(lines.join('\n'));
}

Outcome<> publishAsCourse(const QCommandLineParser& arguments, const QString& folder, StageLoader& loader) {
    const QString output = arguments.value("output");
    if (output.isEmpty() || suffixOf(output).startsWith("htm"))
        return wrongUsage("a course needs -o FOLDER");
    QStringList warnings;
    auto lessons = readCourse(folder, warnings);
    if (!lessons)
        return fail(lessons);
    printWarnings(warnings);
    for (CourseLesson& each : *lessons) {
        const Outcome<Lesson> changed = lessonWithChanges(arguments, each.lesson);
        if (!changed)
            return tl::unexpected(changed.error());
        each.lesson = *changed;
        printWarnings(mathsWarnings(each.lesson).replaceInStrings(QRegularExpression("^"), each.name + ", "));
    }
    const QString title = arguments.isSet("title") ? arguments.value("title")
                          : folder.isEmpty()       ? shippedCourseTitle
                                                   : QDir(absolutePath(folder)).dirName();
    return runPublishing([&](Renderer& renderer, Progress& progress) {
        return publishCourse(renderer, loader, title, *lessons, output, progress);
    });
}

Outcome<> publishAsLesson(const QCommandLineParser& arguments, StageLoader& loader) {
    return lessonFrom(arguments).and_then([&](Lesson lesson) {
        printWarnings(mathsWarnings(lesson));
        if (arguments.isSet("title") && lesson.hasTasks())
            return Outcome<>(
                wrongUsage("--title cannot rename homework, since its answers are known by the lesson's title"));
        lesson.title = arguments.isSet("title") ? arguments.value("title") : lesson.title;
        return runPublishing([&](Renderer& renderer, Progress& progress) {
            return publishLesson(renderer, loader, lesson, arguments.value("output"), progress);
        });
    });
}

Outcome<> publishInput(const QCommandLineParser& arguments) {
    const QString input = arguments.positionalArguments().first();
    const QString output = arguments.value("output");
    StageLoader loader = commandLoader();
    const bool isCourse = QFileInfo(input).isDir() || (input == "course" && !QFileInfo::exists(input));
    const bool isLesson = isLessonFile(input) || (!QFileInfo::exists(input) && !input.contains('/') &&
                                                  (suffixOf(input).isEmpty() || findLesson(input)));
    if ((isCourse || isLesson) && arguments.isSet("camera"))
        return wrongUsage("--camera is for a scene, since each step of a lesson has its own view");
    if (isCourse)
        return publishAsCourse(arguments, QFileInfo(input).isDir() ? input : QString(), loader);
    if (!QStringList{"html", "htm"}.contains(suffixOf(output)))
        return wrongUsage("publish needs -o PAGE.html");
    if (const auto writable = checkWritable(output, filesNamedBy(arguments)); !writable)
        return fail(writable);
    if (isLesson)
        return publishAsLesson(arguments, loader);
    return stageFrom(loader, arguments, {1280, 800}).and_then([&](const Stage& stage) {
        const QString title = arguments.isSet("title") ? arguments.value("title") : QFileInfo(input).completeBaseName();
        return runPublishing([&](Renderer& renderer, Progress& progress) {
            return publishScene(renderer, loader, stage.unposed, title, output, progress);
        });
    });
}

} // namespace

Command publishCommand() {
    return {"publish", "INPUT -o PAGE",
            "Writes a scene or a lesson as one interactive web page. With \"course\" or a folder of lessons as INPUT, "
            "-o names a folder.",
            QList<QCommandLineOption>{{{"o", "output"}, "The .html file to write, or the folder of a course.", "FILE"},
                                      {"title", "The heading of the page or of the course.", "TEXT"},
                                      cameraOption()} +
                changeOptions(),
            publishInput};
}

} // namespace lb
