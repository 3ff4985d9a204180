#include "analysis/grading.h"
#include "analysis/task_score.h"
#include "base/file_writing.h"
#include "base/files.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/terminal_progress.h"
#include "import/child_limits.h"
#include "render/headless_renderer.h"

namespace lb {
namespace {

/// This is what gradeFolder() runs for each answer.
Outcome<> gradeOneTask(const Lesson& lesson, const QString& file, int number) {
    tieToParent();
    limitMemory(qint64(4) << 30);
    const auto answers = readAnswers(file, lesson);
    if (!answers)
        return fail(answers);
    const LessonStep& step = lesson.steps[size_t(number) - 1];
    if (!step.goal || !answers->bySteps.contains(number))
        return fail(file + QString(": has no answer to a task in step %1").arg(number));
    const auto score = HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
        StageLoader loader(QCoreApplication::applicationFilePath());
        TerminalProgress progress;
        return scoreOfAnswer(*renderer, loader, step, answers->bySteps.at(number), progress);
    });
    return score ? printResult(QString::number(*score)) : fail(score);
}

Outcome<> gradeAll(const Grader& grader, const Lesson& lesson, const QString& folder, const QString& output) {
    const QStringList inputs = answerFilesIn(folder) << grader.lessonPath << lesson.paths();
    if (const auto writable = output.isEmpty() ? Result<>() : checkWritable(output, inputs); !writable)
        return fail(writable);
    if (const auto renderer = HeadlessRenderer::create(); !renderer) // Or every student would get the blame.
        return fail(renderer);
    const auto rows = [&] {
        TerminalProgress progress;
        return gradeFolder(grader, lesson, folder, progress);
    }();
    if (!rows)
        return fail(rows);
    const QString table = printable(csvOfGrades(lesson, *rows));
    // Without the mark, Excel reads names in the local code page.
    return output.isEmpty() ? printResult(table)
                            : outcomeOf(writeFile(output, "\xef\xbb\xbf" + table.toUtf8() + '\n', TerminalProgress()));
}

Outcome<> grade(const QCommandLineParser& arguments) {
    const QString input = arguments.positionalArguments().first();
    const QString lessonPath = arguments.isSet("lesson") ? absolutePath(arguments.value("lesson")) : shippedHomework();
    QStringList warnings;
    const auto lesson = readLesson(lessonPath, warnings, TerminalProgress());
    if (!lesson)
        return fail(lesson);
    if (std::ranges::none_of(lesson->steps, [](const LessonStep& step) { return step.goal.has_value(); }))
        return fail(lessonPath + ": has no tasks");
    if (arguments.isSet("task"))
        return wholeNumberFrom(arguments, "task", 1, int(lesson->steps.size()), 1).and_then([&](int step) {
            return gradeOneTask(*lesson, input, step);
        });
    printWarnings(warnings);
    return wholeNumberFrom(arguments, "seconds", 1, 3600, Grader().seconds).and_then([&](int seconds) {
        return gradeAll({QCoreApplication::applicationFilePath(), lessonPath, seconds}, *lesson, input,
                        arguments.value("output"));
    });
}

} // namespace

Command gradeCommand() {
    return {"grade",
            "FOLDER",
            "Scores a folder of students' answers as CSV.",
            {{"lesson", "The lesson that they answer (default: the shipped homework).", "FILE"},
             {{"o", "output"}, "The CSV file to write (default: standard output).", "FILE"},
             {"seconds", "How long one answer may take (default: 30).", "N"},
             {"task", "Prints only the score of this step, for one file of answers.", "N"}},
            grade};
}

} // namespace lb
