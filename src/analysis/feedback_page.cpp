#include "analysis/feedback_page.h"

#include "base/files.h"
#include "base/text.h"

namespace lb {
namespace {

constexpr const char* feedbackStyle =
    "body { font-family: sans-serif; line-height: 1.45; max-width: 42em; margin: 2em auto; padding: 0 1em; } "
    "h2 { margin-top: 1.6em; font-size: 1.2em; } td { padding-right: 6px; } img { max-width: 100%; } "
    ".note { color: #666; font-size: 0.9em; } pre { background: #f2f2f2; color: #222; padding: 0.6em; overflow-x: "
    "auto; }";

QString feedbackElement(const QString& tag, const QString& text) {
    return '<' + tag + '>' + text.toHtmlEscaped() + "</" + tag.section(' ', 0, 0) + ">\n";
}

QString feedbackFigure(const MarkFigure& figure) {
    QString cells;
    for (const auto& [label, file] : figure.pictures)
        cells += "<td align=\"center\"><img alt=\"" + label.toHtmlEscaped() + "\" src=\"data:image/jpeg;base64," +
                 file.toBase64() + "\"><br>" + label.toHtmlEscaped() + "</td>";
    return "<table><tr>" + cells + "</tr></table>\n" + feedbackElement("p class=\"note\"", figure.caption);
}

/// With the numbers of its lines, which remarks and errors refer to.
QString feedbackListing(const QString& title, const QString& code) {
    constexpr qsizetype mostLines = 400;
    if (code.isEmpty())
        return {};
    QStringList lines = code.split('\n');
    while (!lines.isEmpty() && lines.last().trimmed().isEmpty())
        lines.removeLast();
    QStringList numbered;
    for (const QString& line : lines.mid(0, mostLines))
        numbered << QString::number(numbered.size() + 1).rightJustified(3) + "  " + line.left(400);
    if (lines.size() > mostLines)
        numbered << "…";
    return feedbackElement("p", title) + feedbackElement("pre", numbered.join('\n'));
}

QString feedbackOnTask(const Mark& mark, const TaskAnswer* answer) {
    if (!answer)
        return feedbackElement("p", "No answer was handed in.");
    QString html =
        mark.problem.isEmpty() ? QString() : feedbackElement("p", "Your answer could not be scored: " + mark.problem);
    for (const QString& remark : mark.remarks)
        html += feedbackElement("p", remark);
    for (const MarkFigure& figure : mark.figures)
        html += feedbackFigure(figure);
    const ProgramSettings program = answer->program.value_or(ProgramSettings());
    return html + feedbackListing("Your shader:", answer->shader) +
           feedbackListing("Your vertex shader:", program.vertex.source) +
           feedbackListing("Your fragment shader:", program.fragment.source) +
           feedbackListing("Your effect:", program.effect.source);
}

} // namespace

QString feedbackPage(const Lesson& lesson, const Grades& grades) {
    const QString name = grades.student.isEmpty() ? grades.file : grades.student;
    QString html =
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width\">\n" +
        feedbackElement("title", "Feedback for " + name) + "<style>" + feedbackStyle + "</style>\n</head>\n<body>\n" +
        feedbackElement("h1", name + QString(": %1%").arg(grades.total(lesson))) + feedbackElement("p", lesson.title);
    for (const QString& problem : grades.problems)
        if (!problem.startsWith("step "))
            html += feedbackElement("p class=\"note\"", problem);
    for (const auto& [number, mark] : grades.marks) {
        const LessonStep& step = lesson.steps[size_t(number) - 1];
        html +=
            feedbackElement("h2", QString("%1. ").arg(number) + step.title + QString(" – %1%").arg(mark.percent) +
                                      (step.weight == 1 ? QString() : " (weight " + formatNumber(step.weight) + ')')) +
            feedbackOnTask(mark, grades.answers.contains(number) ? &grades.answers.at(number) : nullptr);
    }
    return html + "</body>\n</html>\n";
}

Result<> addFeedbackPages(FileBatch& batch, const Lesson& lesson, const ClassGrades& grades, const QString& folder) {
    Result<> done = batch.makeFolder(folder);
    QStringList taken;
    for (const Grades& row : grades.rows) {
        // The platform's name comes first, since a copied file of answers still has its author's.
        const QString wanted = safeFileName(!row.account.isEmpty()   ? row.account.section(", ", 0, 1)
                                            : !row.student.isEmpty() ? row.student
                                                                     : row.file);
        QString name = wanted;
        for (int number = 2; taken.contains(name, Qt::CaseInsensitive); ++number)
            name = wanted + QString(" (%1)").arg(number);
        taken << name;
        done =
            done.and_then([&] { return batch.add(folder + '/' + name + ".html", feedbackPage(lesson, row).toUtf8()); });
    }
    return done;
}

} // namespace lb
