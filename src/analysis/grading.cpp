#include "analysis/grading.h"

#include "base/files.h"

#include <QDirIterator>
#include <QElapsedTimer>
#include <QProcess>
#include <numeric>

namespace lb {
namespace {

Result<int> scoreInChild(const Grader& grader, const QString& file, int step, const Progress& progress) {
    QProcess child;
    child.start(grader.program, {"grade", "--lesson", grader.lessonPath, "--task", QString::number(step), "--", file},
                QIODevice::ReadOnly);
    QElapsedTimer clock;
    clock.start();
    while (!child.waitForFinished(50) && child.state() != QProcess::NotRunning) {
        if (progress.cancelled || clock.hasExpired(1000LL * grader.seconds)) {
            child.kill();
            child.waitForFinished();
            return fail(QString("it was stopped after %1 s").arg(grader.seconds));
        }
    }
    if (child.exitStatus() != QProcess::NormalExit || child.error() == QProcess::FailedToStart)
        return fail("it crashed the graphics driver, or ran out of memory");
    if (child.exitCode() != 0)
        return fail(
            QString::fromUtf8(child.readAllStandardError()).trimmed().section('\n', -1).section(": ", 1).left(300));
    return child.readAllStandardOutput().trimmed().toInt();
}

Grades gradesOfFile(const Grader& grader, const Lesson& lesson, const QDir& folder, const QString& path,
                    const Progress& progress) {
    Grades grades{folder.relativeFilePath(path)};
    const bool leadsOut =
        QFileInfo(path).isSymLink() && !QFileInfo(path).canonicalFilePath().startsWith(folder.canonicalPath() + '/');
    const auto answers = leadsOut ? fail("it is a link that leads out of the folder") : readAnswers(path, lesson);
    if (answers)
        grades.student = answers->student;
    else
        grades.problems << QString(answers.error().message).remove(path + ": ");
    for (int step = 1; step <= int(lesson.steps.size()); ++step) {
        if (!lesson.steps[size_t(step) - 1].goal)
            continue;
        const auto score = !answers                          ? 0
                           : answers->bySteps.contains(step) ? scoreInChild(grader, path, step, progress)
                                                             : fail("no answer");
        grades.scores.push_back(score.value_or(0));
        if (!score)
            grades.problems << QString("step %1: ").arg(step) + score.error().message;
    }
    return grades;
}

/// A spreadsheet takes what starts with a sign for a formula, and with a digit for a number or a date.
QString textCell(QString text) {
    text = text.simplified();
    return (text.isEmpty() || text[0].isLetter() ? "\"" : "\"'") + text.replace('"', "\"\"") + '"';
}

} // namespace

QStringList answerFilesIn(const QString& folder) {
    const QFileInfo given(absolutePath(folder));
    QStringList paths = given.isFile() ? QStringList{given.filePath()} : QStringList();
    for (QDirIterator files(given.filePath(), QDir::Files | QDir::System, QDirIterator::Subdirectories);
         files.hasNext();)
        if (const QString path = files.next(); isAnswersFile(path))
            paths << path;
    paths.sort();
    return paths;
}

Result<std::vector<Grades>> gradeFolder(const Grader& grader, const Lesson& lesson, const QString& folder,
                                        Progress& progress) {
    const QFileInfo given(absolutePath(folder));
    const QStringList paths = answerFilesIn(folder);
    if (paths.isEmpty())
        return fail(folder + (given.exists() ? ": holds no .lbanswers file" : ": no such folder"));

    std::vector<Grades> rows;
    progress.partName = "student";
    for (const QString& path : paths) {
        progress.part(rows.size(), size_t(paths.size()));
        rows.push_back(gradesOfFile(grader, lesson, given.isFile() ? given.path() : given.filePath(), path, progress));
        if (progress.cancelled)
            return failAsCancelled();
    }
    return rows;
}

QString csvOfGrades(const Lesson& lesson, const std::vector<Grades>& rows) {
    QStringList cells{"student", "file", "total"};
    for (size_t step = 0; step < lesson.steps.size(); ++step)
        if (lesson.steps[step].goal)
            cells << textCell(QString("step %1: ").arg(step + 1) + lesson.steps[step].title);
    QStringList lines{cells.join(',') + ",problems"};
    for (const Grades& row : rows) {
        const double sum = std::accumulate(row.scores.begin(), row.scores.end(), 0.0);
        cells = {textCell(row.student), textCell(row.file),
                 QString::number(qRound(sum / double(std::max<size_t>(row.scores.size(), 1))))};
        for (const int score : row.scores)
            cells << QString::number(score);
        lines << cells.join(',') + ',' + textCell(row.problems.join(" | "));
    }
    return lines.join('\n');
}

} // namespace lb
