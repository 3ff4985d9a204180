#include "analysis/feedback_page.h"
#include "analysis/grade_tables.h"
#include "analysis/task_score.h"
#include "base/files.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/terminal_progress.h"
#include "render/headless_renderer.h"
#include "system/system.h"

namespace lb {
namespace {

Outcome<> gradeOneTask(const Lesson& lesson, const QString& file, int number) {
    limitMemory(qint64(4) << 30);
    const auto answers = readAnswers(file, lesson);
    if (!answers)
        return fail(answers);
    const LessonStep& step = lesson.steps[size_t(number) - 1];
    if (!step.isTask() || !answers->bySteps.contains(number))
        return fail(file + QString(": has no answer to a task in step %1").arg(number));
    const auto score = HeadlessRenderer::create().and_then([&](const HeadlessRenderer& renderer) {
        StageLoader loader(QCoreApplication::applicationFilePath());
        TerminalProgress progress;
        return TaskScorer(step).score({*renderer, loader, progress}, answers->bySteps.at(number));
    });
    return score ? printResult(QString::number(score->percent)) : fail(score);
}

Result<> checkGradeOutputs(const QCommandLineParser& arguments, const QStringList& inputs) {
    for (const QString& path : {arguments.value("output"), arguments.value("files")}) {
        if (auto writable = path.isEmpty() ? Result<>() : checkWritable(path, inputs); !writable)
            return writable;
    }
    if (arguments.isSet("files") && absolutePath(arguments.value("files")) == absolutePath(arguments.value("output")))
        return fail(arguments.value("files") + ": cannot hold both the marks and the list of files");
    if (const QFileInfo folder(arguments.value("feedback"));
        folder.exists() && !(folder.isDir() && folder.isWritable()))
        return fail(folder.filePath() + ": cannot be written: it must be a folder that can be written to");
    return {};
}

Result<> writeGrades(const QCommandLineParser& arguments, const Lesson& lesson, const ClassGrades& grades,
                     const Progress& progress) {
    FileBatch batch(progress);
    Result<> done;
    if (!arguments.value("output").isEmpty())
        done = batch.add(arguments.value("output"), tableOfMarks(lesson, grades).csvFile());
    if (done && !arguments.value("files").isEmpty())
        done = batch.add(arguments.value("files"), tableOfFiles(grades).csvFile());
    if (done && !arguments.value("feedback").isEmpty())
        done = addFeedbackPages(batch, lesson, grades, arguments.value("feedback"));
    return done.and_then([&] { return batch.commit(); });
}

Outcome<> gradeAll(const QCommandLineParser& arguments, const Lesson& lesson, const QString& lessonPath, int seconds) {
    const QString input = arguments.positionalArguments().first();
    const Grader grader{QCoreApplication::applicationFilePath(), seconds, !arguments.value("feedback").isEmpty()};
    const auto grades = [&] {
        TerminalProgress progress;
        return readHandedIn(input, progress).and_then([&](const HandedIn& handedIn) {
            return checkGradeOutputs(arguments, handedIn.onDisk + lesson.paths() << lessonPath)
                .and_then([&] { return gradeClass(grader, lesson, handedIn, input, progress); })
                .and_then([&](const ClassGrades& all) {
                    return writeGrades(arguments, lesson, all, progress).map([&] { return all; });
                });
        });
    }();
    if (!grades)
        return fail(grades);
    QStringList withoutARow;
    for (const FileUse& file : grades->files)
        if (file.isOverlooked && !file.submission)
            withoutARow << file.path + ": " + file.use;
    printWarnings(withoutARow);
    printMessage(summaryOfClass(*grades));
    return arguments.value("output").isEmpty() ? printResult(printable(tableOfMarks(lesson, *grades).csv()))
                                               : Outcome<>();
}

Outcome<> grade(const QCommandLineParser& arguments) {
    const QString input = arguments.positionalArguments().first();
    if (input == markForParentInput)
        return outcomeOf(serveMarks(QCoreApplication::applicationFilePath()));
    const QString lessonPath = arguments.isSet("lesson") ? absolutePath(arguments.value("lesson")) : shippedHomework();
    QStringList warnings;
    const auto lesson = readLesson(lessonPath, warnings, TerminalProgress());
    if (!lesson)
        return fail(lesson);
    if (!lesson->hasTasks())
        return fail(lessonPath + ": has no tasks");
    if (arguments.isSet("task"))
        return wholeNumberFrom(arguments, "task", 1, int(lesson->steps.size()), 1).and_then([&](int step) {
            return gradeOneTask(*lesson, input, step);
        });
    printWarnings(warnings);
    return wholeNumberFrom(arguments, "seconds", 1, 3600, Grader().seconds).and_then([&](int seconds) {
        return gradeAll(arguments, *lesson, lessonPath, seconds);
    });
}

} // namespace

Command gradeCommand() {
    return {"grade",
            "FOLDER",
            "Scores a folder or a zip of students' answers and shaders as CSV.",
            {{"lesson", "The lesson that they answer (default: the shipped homework).", "FILE"},
             {{"o", "output"}, "The CSV file to write (default: standard output).", "FILE"},
             {"feedback", "Writes a web page with remarks and pictures for each student there.", "FOLDER"},
             {"files", "Writes a CSV file that says what became of every file.", "FILE"},
             {"seconds", "How long one answer may take (default: 30).", "N"},
             {"task", "Prints only the score of this step, for one file of answers.", "N"}},
            grade};
}

} // namespace lb
