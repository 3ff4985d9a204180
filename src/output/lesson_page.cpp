#include "base/file_writing.h"
#include "output/equation.h"
#include "output/handout.h"
#include "output/lesson_text.h"
#include "output/step_figures.h"

namespace lb {

Result<> writeLessonPage(Renderer& renderer, StageLoader& loader, const Lesson& lesson, const QString& path,
                         Progress& progress) {
    const QString title = lesson.title.toHtmlEscaped();
    QString html = R"(<!DOCTYPE html>
<html><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
body { font: 18px/1.5 Inter, sans-serif; color: #111; background: #fff; max-width: 48em; margin: 2em auto; padding: 0 1em; }
img { max-width: 100%; } figure { display: flex; margin: 0; } figure img { min-width: 0; object-fit: contain; }
pre { overflow-x: auto; font-size: 14px; } math { font-size: 1.1em; } summary { cursor: pointer; }
)" + equationStyleSheet(true) +
                   "\n</style><title>" + title + "</title></head><body>\n<h1>" + title + "</h1>\n";

    for (size_t index = 0; index < lesson.steps.size(); ++index) {
        const LessonStep& step = lesson.steps[index];
        const auto figures = figuresOfStep(renderer, loader, lesson, index, progress);
        if (!figures)
            return fail(figures);
        html += QString("<h2>%1. ").arg(index + 1) + step.title.toHtmlEscaped() + "</h2>\n<figure>" +
                htmlOfPicture(figures->picture, step.title) +
                (figures->plot.isNull() ? QString() : htmlOfPicture(figures->plot, "Plot")) + "</figure>\n" +
                htmlOfLessonText(step.text, lesson.pictures) + figures->equation;
        if (!figures->code.isEmpty())
            html += "<pre>" + figures->code.toHtmlEscaped() + "</pre>\n";
        if (!step.question.isEmpty())
            html += htmlOfLessonText("**Question:** " + step.question, lesson.pictures);
        for (qsizetype hint = 0; hint < step.hints.size(); ++hint)
            html += QString("<details><summary>Hint %1</summary>").arg(hint + 1) +
                    htmlOfLessonText(step.hints[hint], lesson.pictures) + "</details>\n";
        if (!step.answer.isEmpty())
            html +=
                "<details><summary>Answer</summary>" + htmlOfLessonText(step.answer, lesson.pictures) + "</details>\n";
    }
    return writeFile(path, (html + "</body></html>\n").toUtf8(), progress);
}

} // namespace lb
